// The demonstration page's panel: the graph's keys, the clips, and a slider for each expression and shape.
import { AnimationMixer } from 'three';

/** Names are only ever set as text. */
function element(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

export class Controls {
  #face;
  #redraw;
  #sliders = new Map();
  #buttons = [];
  #clips;
  #play = null; // moves the face on by some seconds

  constructor(panel, face, redraw) {
    this.#face = face;
    this.#redraw = redraw;
    this.mixer = new AnimationMixer(face.object);
    this.walk = null;
    this.#addWrinkleSwitch(panel);
    this.#addClips(panel);
    this.#addGraph(panel);
    this.#addSliders(panel);
  }

  /** Returns whether anything is playing. */
  advance(seconds) {
    this.#play?.(seconds);
    return this.#play !== null;
  }

  #start(play) {
    this.mixer.stopAllAction();
    this.walk = null;
    this.#play = play;
    this.#face.setPose({});
    for (const button of this.#buttons) button.ariaPressed = false;
    this.#redraw();
  }

  #showSliders() {
    this.#clips.selectedIndex = 0;
    this.#start(null);
    const weights = [...this.#sliders].map(([name, slider]) => [name, slider.valueAsNumber]);
    this.#face.setPose({ weights: Object.fromEntries(weights) });
  }

  #playClip(name) {
    const packed = this.#face.playable.get(name);
    if (packed) {
      let time = 0;
      this.#start((seconds) => this.#face.setPose(packed.poseAt((time += seconds) % packed.seconds)));
    } else {
      this.#start((seconds) => this.mixer.update(seconds));
      this.mixer.clipAction(this.#face.clips.find((clip) => clip.name === name)).play();
    }
  }

  #playGraph() {
    this.#clips.selectedIndex = 0;
    this.#start((seconds) => {
      this.walk.advance(seconds);
      this.#face.setPose(this.walk.pose());
      this.#buttons.forEach((button, node) => { button.ariaPressed = node === this.walk.node; });
    });
    this.walk = this.#face.walkGraph();
  }

  #addWrinkleSwitch(panel) {
    const face = this.#face;
    const label = element(panel, 'label');
    element(label, 'input', { type: 'checkbox', checked: face.wrinkleStrength > 0 }).oninput = (event) => {
      face.wrinkleStrength = event.target.checked ? face.description.settings['wrinkles.strength'] : 0;
      this.#redraw();
    };
    label.append(' Wrinkles');
  }

  #addClips(panel) {
    const names = [...new Set([...this.#face.clips.map(({ name }) => name), ...this.#face.playable.keys()])];
    this.#clips = element(element(panel, 'label', { textContent: 'Clip' }), 'select');
    this.#clips.parentNode.style.display = names.length > 0 ? '' : 'none';
    this.#clips.append(new Option('None'), ...names.map((name) => new Option(name)));
    this.#clips.oninput = () =>
      (this.#clips.selectedIndex > 0 ? this.#playClip(names[this.#clips.selectedIndex - 1]) : this.#showSliders());
  }

  #addGraph(panel) {
    const nodes = this.#face.description.playable?.graph.nodes ?? [];
    if (nodes.length === 0) return;
    const trigger = (name) => {
      if (!this.walk) this.#playGraph();
      this.walk.trigger(name);
    };
    const group = element(panel, 'details', { open: true });
    element(group, 'summary', { textContent: 'Graph' });
    for (const { clip, key } of nodes) {
      const button = element(group, 'button', { textContent: clip, onclick: () => trigger(key || clip) });
      element(button, 'kbd', { textContent: key });
      this.#buttons.push(button);
    }
    addEventListener('keydown', (event) => {
      if (event.ctrlKey || event.altKey || event.metaKey || !nodes.some(({ key }) => key === event.key.toUpperCase())) return;
      event.preventDefault();
      trigger(event.key);
    });
    this.#playGraph();
  }

  #addSliders(panel) {
    const { expressions, shapes } = this.#face.description;
    const groups = [['Expressions', expressions.map(({ name }) => name)], ['Shapes', shapes]];
    for (const [title, names] of groups.filter((group) => group[1].length > 0)) {
      const group = element(panel, 'details', { open: this.#sliders.size === 0 });
      element(group, 'summary', { textContent: title });
      for (const name of names) {
        const label = element(group, 'label', { textContent: name });
        this.#sliders.set(name, element(label, 'input', { type: 'range', min: 0, max: 1, step: 0.01, value: 0 }));
      }
      group.oninput = () => this.#showSliders();
    }
  }
}
