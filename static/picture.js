// Saves a chart as a picture under its heading, dark on white whatever the screen is.
const SCALE = 2;
// These are in px.
const LINE = 21;
const EDGE = 12;
const LEAST_WIDTH = 480;
const MOST_HEADING_WIDTH = 1200; // a longer line is set narrower

export function layoutPicture(svg) {
  const { width, height } = svg.viewBox.baseVal;
  const copy = svg.cloneNode(true);
  copy.setAttribute("width", width);
  copy.setAttribute("height", height);
  copy.style.fontFamily = getComputedStyle(svg).fontFamily;
  return { address: `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`, width, height };
}

export async function savePicture({ address, width, height }, heading) {
  const image = Object.assign(new Image(), { src: address });
  await image.decode();

  const canvas = document.createElement("canvas");
  const context = canvas.getContext("2d");
  const fontOf = (index) => `${index ? "13px" : "600 15px"} ${getComputedStyle(document.body).fontFamily}`;
  const widths = heading.map((line, index) => Object.assign(context, { font: fontOf(index) }).measureText(line).width);
  const top = EDGE + heading.length * LINE;
  canvas.width = SCALE * Math.max(width, LEAST_WIDTH, Math.min(Math.max(...widths), MOST_HEADING_WIDTH) + 2 * EDGE);
  canvas.height = SCALE * (top + height);
  context.scale(SCALE, SCALE);
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, top, width, height);
  heading.forEach((line, index) => {
    Object.assign(context, { fillStyle: "black", font: fontOf(index) }).fillText(line, EDGE, (index + 1) * LINE + 3, MOST_HEADING_WIDTH);
  });
  Object.assign(document.createElement("a"), { href: canvas.toDataURL(), download: "headloss.png" }).click();
}
