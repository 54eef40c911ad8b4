// node validate_gltf.cjs FILE: prints the Khronos validator's errors and warnings, as JSON.
const { readFileSync } = require('node:fs');
const { validateBytes } = require('gltf-validator');

validateBytes(new Uint8Array(readFileSync(process.argv[2])), { maxIssues: 0 }).then(({ issues }) => {
  const of = (severity) => issues.messages.filter((message) => message.severity === severity)
    .map(({ code, pointer }) => `${code} ${pointer}`);
  console.log(JSON.stringify({ errors: of(0), warnings: of(1) }));
});
