// The picture viewer. ViewerData.java describes how the comparisons are packed.
const MACROBLOCK = 16;
const CELL = 4;
const FULL_ERROR = 32;
const GRIP = 18;
const SOURCE_COLOURS = { temporal: '#0072b2', 'inter-view': '#d55e00', spatial: '#009e73', none: '#6b7280' };

const comparisons = JSON.parse($('comparisons').textContent);
const canvas = $('canvas');
/** What is on the canvas: the comparison, its two sides, and the picture position at the centre, from 0 to 1. */
const shown = { comparison: null, sides: [], centre: { x: 0.5, y: 0.5 }, request: 0 };

async function unpack(comparison, index) {
  const packed = Uint8Array.from(atob(comparison.layers[index].samples), letter => letter.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base = index === 0 ? null : await samplesOf(comparison, 0);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] += base ? base[i] : i > 0 ? bytes[i - 1] : 0;
  }
  return bytes;
}

function samplesOf(comparison, index) {
  return comparison.layers[index].unpacked ??= unpack(comparison, index);
}

/** BT.601 with luma from 16 to 235, or the luma error as heat. */
function toImage({ width, height }, samples, errorFrom) {
  const image = new ImageData(width, height);
  const area = width * height;
  for (let i = 0; i < area; i++) {
    let red, green, blue;
    if (errorFrom) {
      red = 765 * Math.abs(samples[i] - errorFrom[i]) / FULL_ERROR;
      green = red - 255;
      blue = red - 510;
    } else {
      const chroma = area + (Math.floor(i / width) >> 1) * (width >> 1) + (i % width >> 1);
      const luma = 1.164 * (samples[i] - 16), cb = samples[chroma] - 128, cr = samples[chroma + area / 4] - 128;
      red = luma + 1.596 * cr;
      green = luma - 0.392 * cb - 0.813 * cr;
      blue = luma + 2.017 * cb;
    }
    image.data[4 * i] = red;
    image.data[4 * i + 1] = green;
    image.data[4 * i + 2] = blue;
    image.data[4 * i + 3] = 255;
  }
  return toSurface(image);
}

function newCanvas(width, height) {
  return Object.assign(document.createElement('canvas'), { width, height });
}

function toSurface(image) {
  const surface = newCanvas(image.width, image.height);
  surface.getContext('2d').putImageData(image, 0, 0);
  return surface;
}

function psnr({ width, height }, samples, reference) {
  let sum = 0;
  for (let i = 0; i < width * height; i++) {
    sum += (samples[i] - reference[i]) ** 2;
  }
  return sum === 0 ? 'identical' : (10 * Math.log10(255 * 255 * width * height / sum)).toFixed(2) + ' dB';
}

async function loadSide(comparison, name) {
  const index = comparison.layers.findIndex(layer => layer.name === name);
  const samples = await samplesOf(comparison, index);
  const reference = comparison.reference < 0 ? null : await samplesOf(comparison, comparison.reference);
  const score = reference && index !== comparison.reference ? psnr(comparison, samples, reference) : '';
  return {
    layer: comparison.layers[index],
    score,
    image: toImage(comparison, samples, $('show-error').checked ? reference : null),
    tag: score ? `${name} · ${score}` : name,
  };
}

/** Refills a list with [value, text] pairs, and keeps its choice if that is still there. */
function offer(id, choices, fallback) {
  const list = $(id), before = list.value, byValue = new Map(choices.map(([value, text]) => [String(value), text]));
  list.replaceChildren(...[...byValue].map(([value, text]) => new Option(text, value)));
  list.value = byValue.has(before) ? before : String(fallback);
  return list.value;
}

/** Narrows the comparisons by one list. They come worst first, so the first is the default. */
function narrow(candidates, id, key, text) {
  const sorted = [...candidates].sort((a, b) => a[key] - b[key]);
  const chosen = offer(id, sorted.map(comparison => [comparison[key], text(comparison)]), candidates[0][key]);
  return candidates.filter(comparison => String(comparison[key]) === chosen);
}

async function update() {
  const request = ++shown.request;
  canvas.dataset.ready = 'false';
  const ofCondition = narrow(comparisons, 'comparison-condition', 'condition', comparison => comparison.label);
  const ofView = narrow(ofCondition, 'view', 'view', comparison => comparison.view);
  const [comparison] = narrow(ofView, 'frame', 'frame',
    each => each.frame + (each === ofCondition[0] ? ' (worst)' : ''));
  const names = comparison.layers.map(layer => [layer.name, layer.name]);
  const methods = comparison.layers.filter(layer => layer.method);
  const rival = methods.find((layer, rank) => rank > 0 && layer.name === canvas.dataset.baseline)
    ?? methods[1] ?? comparison.layers[0];
  const sides = await Promise.all([
    loadSide(comparison, offer('left', names, rival.name)),
    loadSide(comparison, offer('right', names, methods[0].name)),
  ]);
  if (request !== shown.request) {
    return;
  }
  Object.assign(shown, { comparison, sides });
  $('comparison-title').textContent = comparison.label;
  $('left-tag').textContent = sides[0].tag;
  $('right-tag').textContent = sides[1].tag;
  $('show-error').disabled = comparison.reference < 0;
  $('stage').style.maxWidth = `${78 * comparison.width / comparison.height}vh`;
  draw();
  canvas.dataset.ready = 'true';
}

/** The part of the picture on the canvas, in samples. */
function viewport() {
  const { comparison, centre } = shown, zoom = Number($('zoom').value), half = 0.5 / zoom;
  centre.x = Math.min(1 - half, Math.max(half, centre.x));
  centre.y = Math.min(1 - half, Math.max(half, centre.y));
  const { width, height } = comparison;
  return { x: (centre.x - half) * width, y: (centre.y - half) * height, width: width / zoom, zoom };
}

/** A veil with a pixel for each 4x4 cell. */
function contamination({ width, height }, layer) {
  const image = new ImageData(Math.ceil(width / CELL), Math.ceil(height / CELL));
  const bits = atob(layer.contaminated);
  for (let i = 0; i < 8 * bits.length; i++) {
    if (bits.charCodeAt(i >> 3) >> (i & 7) & 1) {
      image.data.set([255, 170, 0, 110], 4 * i);
    }
  }
  return toSurface(image);
}

function drawBlocks(pen, layer, pixel) {
  const repaired = layer.method ? layer : shown.comparison.layers.find(each => each.method);
  if ($('show-spread').checked) {
    const veil = repaired.veil ??= contamination(shown.comparison, repaired);
    pen.imageSmoothingEnabled = false;
    pen.drawImage(veil, 0, 0, CELL * veil.width, CELL * veil.height);
  }
  if ($('show-source').checked) {
    pen.globalAlpha = 0.55;
    for (const [x, y, source] of layer.blocks) {
      pen.fillStyle = SOURCE_COLOURS[source];
      pen.fillRect(x, y, MACROBLOCK, MACROBLOCK);
    }
    pen.globalAlpha = 1;
  }
  pen.lineWidth = 1.25 * pixel;
  if ($('show-mask').checked) {
    pen.strokeStyle = '#ff3df2';
    for (const [x, y] of repaired.blocks) {
      pen.strokeRect(x, y, MACROBLOCK, MACROBLOCK);
    }
  }
  if ($('show-vectors').checked) {
    pen.strokeStyle = pen.fillStyle = '#ffe94a';
    pen.beginPath();
    for (const [x, y, , vectorX, vectorY] of layer.blocks.filter(hasVector)) {
      const fromX = x + MACROBLOCK / 2, fromY = y + MACROBLOCK / 2;
      pen.fillRect(fromX - 1.5 * pixel, fromY - 1.5 * pixel, 3 * pixel, 3 * pixel);
      pen.moveTo(fromX, fromY);
      pen.lineTo(fromX + vectorX / 4, fromY + vectorY / 4);
    }
    pen.stroke();
  }
}

function hasVector([, , source]) {
  return source === 'temporal' || source === 'inter-view';
}

/** Draws a side with its overlays, from the area's corner on, inside a rectangle of pixels. */
function drawSide(pen, side, area, scale, density, rectangle) {
  pen.save();
  pen.beginPath();
  pen.rect(...rectangle);
  pen.clip();
  pen.scale(scale, scale);
  pen.translate(-area.x, -area.y);
  pen.drawImage(side.image, 0, 0);
  drawBlocks(pen, side.layer, density / scale);
  pen.restore();
}

function draw() {
  if (!shown.comparison) {
    return;
  }
  const area = viewport(), density = window.devicePixelRatio;
  canvas.width = Math.max(1, Math.round(canvas.clientWidth * density));
  canvas.height = Math.max(1, Math.round(canvas.width * shown.comparison.height / shown.comparison.width));
  canvas.classList.toggle('zoomed', area.zoom > 1);
  $('source-key').hidden = !$('show-source').checked;
  $('error-key').hidden = !$('show-error').checked;
  const pen = canvas.getContext('2d'), scale = canvas.width / area.width;
  const divider = Math.round(canvas.width * $('wipe').value / 1000);
  shown.sides.forEach((side, right) => {
    pen.imageSmoothingEnabled = area.zoom === 1;
    drawSide(pen, side, area, scale, density, [right ? divider : 0, 0, right ? canvas.width : divider, canvas.height]);
  });
  pen.fillStyle = '#fff';
  pen.fillRect(divider - density, 0, 2 * density, canvas.height);
  pen.beginPath();
  pen.arc(divider, canvas.height / 2, 9 * density, 0, 2 * Math.PI);
  pen.fill();
}

function sampleAt(event) {
  const area = viewport(), scale = area.width / canvas.clientWidth;
  return { x: area.x + event.offsetX * scale, y: area.y + event.offsetY * scale };
}

function describe({ x, y }) {
  const parts = shown.sides.filter(side => side.layer.method).map(({ layer }) => {
    const block = layer.blocks.find(([left, top]) => x >= left && x < left + MACROBLOCK && y >= top && y < top + MACROBLOCK);
    const vector = block && hasVector(block) ? ` (${block[3] / 4}, ${block[4] / 4})` : '';
    return `${layer.name}: ${block ? block[2] : 'received'}${vector}`;
  });
  $('readout').textContent = [`Sample ${Math.floor(x)}, ${Math.floor(y)}`, ...parts].join(' · ');
}

function followPointer() {
  let drag = null;
  const move = event => {
    const zoom = Number($('zoom').value);
    if (drag?.wiping) {
      $('wipe').value = 1000 * event.offsetX / canvas.clientWidth;
    } else if (drag) {
      shown.centre.x -= (event.offsetX - drag.x) / canvas.clientWidth / zoom;
      shown.centre.y -= (event.offsetY - drag.y) / canvas.clientHeight / zoom;
      drag = { x: event.offsetX, y: event.offsetY };
    }
    if (drag) {
      draw();
    }
    describe(sampleAt(event));
  };
  canvas.addEventListener('pointermove', move);
  canvas.addEventListener('pointerdown', event => {
    const onDivider = Math.abs(event.offsetX - canvas.clientWidth * $('wipe').value / 1000) < GRIP;
    drag = { x: event.offsetX, y: event.offsetY, wiping: onDivider || $('zoom').value === '1' };
    canvas.setPointerCapture(event.pointerId);
    move(event);
  });
  canvas.addEventListener('lostpointercapture', () => { drag = null; });
  canvas.addEventListener('dblclick', event => {
    const { x, y } = sampleAt(event), list = $('zoom');
    shown.centre = { x: x / shown.comparison.width, y: y / shown.comparison.height };
    list.selectedIndex = (list.selectedIndex + 1) % list.length;
    $('wipe').value = 500;
    draw();
  });
}

if (comparisons.length === 0) {
  $('viewer-body').hidden = true;
  $('no-comparisons').hidden = false;
} else {
  ['comparison-condition', 'view', 'frame', 'left', 'right', 'show-error']
    .forEach(id => $(id).addEventListener('change', update));
  ['zoom', 'show-mask', 'show-spread', 'show-source', 'show-vectors'].forEach(id => $(id).addEventListener('change', draw));
  $('wipe').addEventListener('input', draw);
  window.addEventListener('resize', draw);
  update().then(followPointer);
}
