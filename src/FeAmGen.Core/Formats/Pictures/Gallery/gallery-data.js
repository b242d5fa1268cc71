// Loads the scripts that GalleryFormat.cs writes.
const loaded = new Map();

/** Each data script calls this. */
function deliver(value) {
  document.currentScript.value = value;
}

function load(path) {
  if (!loaded.has(path)) {
    loaded.set(path, new Promise((resolve, reject) => {
      const script = element("script", { src: urlOf(path), charset: "utf-8" });
      script.onload = script.onerror = () => {
        script.remove();
        if (script.value) resolve(script.value);
        else reject(new Error(`Cannot read ${path}. Build again, and keep index.html in the output folder.`));
      };
      document.head.append(script);
    }));
  }
  return loaded.get(path);
}

function unpack({ diagrams, texts, layouts }, process) {
  const text = index => texts[index];
  const speciesOf = index => process.particles.get(texts[index]).species;
  return diagrams.map(([number, factor, planar, colours, loops, particles, layout, scale, flows, counterterms, labels, box]) => ({
    number, scale, flows, counterterms, labels, box,
    factor: text(factor),
    planar: planar === 1,
    colours: colours.map(text),
    loops: loops.map(loop => loop.map(speciesOf)),
    particles: particles.map(text),
    inside: [...new Set(particles.slice(process.legs.length).map(speciesOf))],
    layout: layouts[layout],
    families: process.familiesOf.get(number) ?? [],
  }));
}

/** A process with its families and its first chunk of diagrams. The promise in its member rest settles when it has all of them. */
async function openProcess(summary) {
  const folder = `${summary.stem}_visuals/gallery`;
  const [data, families] = await Promise.all([
    load(`${folder}/process.js`),
    summary.families > 0 ? load(`${summary.familyFolder}/gallery.js`) : [],
  ]);
  const process = { ...summary, ...data, folder, families, familiesOf: new Map(), particles: new Map(data.particles.map(p => [p.name, p])) };
  for (const family of families) {
    for (const number of family.members.find(members => members.folder === `${summary.stem}_amplitudes`)?.numbers ?? []) {
      process.familiesOf.set(number, [...(process.familiesOf.get(number) ?? []), family.number]);
    }
  }

  const read = async chunks => (await Promise.all(chunks.map(async n => unpack(await load(`${folder}/diagrams${n}.js`), process)))).flat();
  process.diagrams = await read(data.chunks.slice(0, 1));
  process.rest = read(data.chunks.slice(1)).then(more => { process.diagrams = process.diagrams.concat(more); });
  return process;
}

async function amplitudeOf(process, number) {
  const chunk = await load(`${process.folder}/amplitudes${Math.ceil(number / process.chunkSize)}.js`);
  return chunk.find(amplitude => amplitude.number === number);
}
