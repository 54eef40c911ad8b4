// node visit_page.cjs FOLDER JOB: opens a three.js export in headless Chromium, from a server of its
// own on this machine. JOB is a JSON file with a list of steps. Each sets a "pose", moves "sliders"
// by their labels, goes to a "time" in a "clip", or presses a "key" and lets "seconds" pass, and may
// save a "picture" or the whole "page". Prints the zones' weights and the graph's pose after each
// step, and all that went wrong.
const { readFile, readFileSync, writeFileSync } = require('node:fs');
const { createServer } = require('node:http');
const path = require('node:path');
const puppeteer = require('puppeteer-core');

const [folder, job] = process.argv.slice(2);
const types = { '.html': 'text/html', '.js': 'text/javascript' };

const server = createServer((request, response) => {
  const file = path.join(folder, path.normalize(decodeURIComponent(request.url)));
  readFile(file, (failure, bytes) => {
    response.writeHead(failure ? 404 : 200, { 'content-type': types[path.extname(file)] ?? 'application/octet-stream' });
    response.end(bytes);
  });
});

async function takeStep(step) {
  const { face, mixer, controls, render, renderer } = await window.viewer;
  if (step.seconds !== undefined) controls.advance(step.seconds);
  if (step.pose) face.setPose(step.pose);
  for (const [name, value] of Object.entries(step.sliders ?? {})) {
    const input = [...document.querySelectorAll('label')].find((label) => label.textContent.trim() === name).control;
    Object.assign(input, { value, checked: value > 0 });
    input.dispatchEvent(new Event('input', { bubbles: true }));
  }
  if (step.clip) {
    mixer.clipAction(face.clips.find(({ name }) => name === step.clip)).play();
    mixer.setTime(step.time);
  }
  const isSeen = step.picture || step.page;
  if (isSeen) render(); else face.update();
  return { weights: face.zoneWeights, pose: controls.walk?.pose() ?? {}, picture: isSeen && renderer.domElement.toDataURL() };
}

async function visit(browser) {
  const site = `http://127.0.0.1:${server.address().port}/`;
  const result = { errors: [], weights: [], poses: [] };
  const page = await browser.newPage();
  page.on('console', (message) => message.type() === 'error' && result.errors.push(message.text()));
  page.on('pageerror', (error) => result.errors.push(error.message));
  page.on('request', (request) => /^http/.test(request.url()) && !request.url().startsWith(site)
    && result.errors.push(`It asks for ${request.url()}`));
  const { steps, width = 320, height = 320 } = JSON.parse(readFileSync(job));
  await page.setViewport({ width: width + 272, height }); // the sliders take the rest
  await page.evaluateOnNewDocument(() => { window.requestAnimationFrame = () => 0; }); // only steps move time
  await page.goto(`${site}index.html`);
  try {
    await page.evaluate(async () => { await window.viewer; });
    for (const step of steps) {
      if (step.key) await page.keyboard.press(step.key);
      const { weights, pose, picture } = await page.evaluate(takeStep, step);
      result.poses.push(pose);
      result.weights.push(weights);
      if (step.picture) writeFileSync(step.picture, picture.split(',')[1], 'base64');
      if (step.page) await page.screenshot({ path: step.page });
    }
  } catch (error) {
    result.errors.push(error.message);
  }
  return { ...result, title: await page.title() };
}

server.listen(0, '127.0.0.1', async () => {
  const browser = await puppeteer.launch({
    executablePath: '/usr/bin/chromium',
    args: ['--no-sandbox', '--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-background-networking'],
  });
  try {
    console.log(JSON.stringify(await visit(browser)));
  } finally {
    await browser.close();
    server.close();
  }
});
