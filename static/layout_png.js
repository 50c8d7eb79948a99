// Saves the Layout as a picture, dark on white whatever the screen is.
const SCALE = 2;
const CAPTION = 24; // px

export async function downloadLayout(svg) {
  const { width, height } = svg.viewBox.baseVal;
  const { fontFamily } = getComputedStyle(svg);
  const copy = svg.cloneNode(true);
  copy.setAttribute("width", width);
  copy.setAttribute("height", height);
  copy.style.fontFamily = fontFamily;
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await image.decode();

  const canvas = Object.assign(document.createElement("canvas"), { width: SCALE * Math.max(width, 480), height: SCALE * (height + CAPTION) });
  const context = canvas.getContext("2d");
  context.scale(SCALE, SCALE);
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, CAPTION);
  Object.assign(context, { fillStyle: "black", font: `12px ${fontFamily}` });
  context.fillText(svg.dataset.caption, 8, 16);
  Object.assign(document.createElement("a"), { href: canvas.toDataURL(), download: "headloss.png" }).click();
}
