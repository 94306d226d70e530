// Saves the viewer's picture, or its crop across all methods, as PNG. A sample becomes a whole number of pixels.
const LEAST_VIEW_PIXELS = 1000;
const LEAST_TILE_PIXELS = 340;
const MOST_TILES_IN_A_ROW = 6;

/** The part of the picture on the canvas, in whole samples, with the scale that gives it that width or more. */
function crop(leastPixels) {
  const { x, y, width, zoom } = viewport();
  const area = {
    x: Math.floor(x), y: Math.floor(y), width: Math.floor(width), height: Math.floor(shown.comparison.height / zoom),
  };
  const scale = Math.ceil(leastPixels / area.width);
  return { area, scale, width: scale * area.width, height: scale * area.height };
}

function download(surface, kind) {
  const { label, view, frame } = shown.comparison;
  const name = `${kind}-${label}-view-${view}-frame-${frame}`.toLowerCase().replace(/[^\p{L}\p{N}_]+/gu, '-');
  Object.assign(document.createElement('a'), { href: surface.toDataURL('image/png'), download: `${name}.png` }).click();
}

/** The two sides as the divider parts them; with the divider at an end, one picture alone. */
function saveView() {
  const { area, scale, width, height } = crop(LEAST_VIEW_PIXELS);
  const surface = newCanvas(width, height), pen = surface.getContext('2d');
  const divider = Math.round(width * $('wipe').value / 1000);
  pen.imageSmoothingEnabled = false;
  drawSide(pen, shown.sides[0], area, scale, 2, [0, 0, divider, height]);
  drawSide(pen, shown.sides[1], area, scale, 2, [divider, 0, width, height]);
  if (divider > 0 && divider < width) {
    pen.fillStyle = '#fff';
    pen.fillRect(divider - 1, 0, 2, height);
  }
  download(surface, 'picture');
}

/** The reference, then the methods by rank, each over its name and the PSNR of its whole picture. */
async function saveStrip() {
  const { comparison } = shown;
  const layers = comparison.layers.filter((layer, index) => index === comparison.reference)
    .concat(comparison.layers.filter(layer => layer.method));
  const sides = await Promise.all(layers.map(layer => loadSide(comparison, layer.name)));
  const { area, scale, width, height } = crop(LEAST_TILE_PIXELS);
  const rows = Math.ceil(sides.length / MOST_TILES_IN_A_ROW), columns = Math.ceil(sides.length / rows);
  // Across two columns of a paper, this makes type of about 8 points.
  const type = Math.ceil(Math.max(columns, 4) * width / 62), gap = Math.ceil(type / 4);
  const pitchX = width + gap, pitchY = height + 3 * type;
  const surface = newCanvas(columns * pitchX - gap, rows * pitchY), pen = surface.getContext('2d');
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, surface.width, surface.height);
  Object.assign(pen, {
    fillStyle: '#000', font: `${type}px Arial, Helvetica, sans-serif`, textAlign: 'center', imageSmoothingEnabled: false,
  });
  sides.forEach((side, index) => {
    pen.setTransform(1, 0, 0, 1, index % columns * pitchX, Math.floor(index / columns) * pitchY);
    drawSide(pen, side, area, scale, 2, [0, 0, width, height]);
    pen.fillText(side.layer.name, width / 2, height + 1.15 * type, width);
    pen.fillText(side.score, width / 2, height + 2.35 * type, width);
  });
  download(surface, 'strip');
}

$('save-view').addEventListener('click', saveView);
$('save-strip').addEventListener('click', saveStrip);
