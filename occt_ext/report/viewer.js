// The report's two 3-D views, which turn together. They use a plain canvas, since WebGL is often
// missing on the remote desktops and virtual machines where CAD kernels are debugged.
"use strict";

const scene = JSON.parse(document.getElementById("scene").textContent);
const canvases = [...document.querySelectorAll("canvas")];
const camera = {};
let highlighted = null;
let frameRequested = false;

const SURFACE_COLOURS = [[112, 150, 200], [214, 170, 110]];
const LAYER_OPACITY = 0.27; // of one sheet; four sheets still let a curve show
const HIDING_DEPTH = 0.015; // in the unit ball: a curve on a surface is less far from its mesh
const HIDING_STEP = 0.01; // the longest part of a curve that is hidden or seen as a whole
const RADIANS_PER_PIXEL = 0.008;
const PIXELS_PER_KEY = 15;
const ZOOM_PER_KEY = 1.25;
const ZOOM_PER_WHEEL_UNIT = 0.0015;
const [INK, GREY, SINGULAR, LONE] = ["#1f2430", "#9aa0aa", "#e0162b", "#ffe14d"];

const shown = (layer) => document.getElementById(`show-${layer}`)?.checked ?? false;

function resetCamera() {
  Object.assign(camera, { azimuth: scene.azimuth, elevation: scene.elevation, zoom: 1, x: 0, y: 0 });
}

// Rows: right, up, and towards the eye.
function cameraAxes() {
  const [ca, sa] = [Math.cos(camera.azimuth), Math.sin(camera.azimuth)];
  const [ce, se] = [Math.cos(camera.elevation), Math.sin(camera.elevation)];
  return [[-sa, ca, 0], [-se * ca, -se * sa, ce], [ce * ca, ce * sa, se]];
}

const along = (axis, xyz, i) => axis[0] * xyz[i] + axis[1] * xyz[i + 1] + axis[2] * xyz[i + 2];

// From flat x y z in the unit ball to flat x y in a square of `size` pixels.
function project(xyz, size) {
  const [right, up] = cameraAxes();
  const flat = new Float64Array((xyz.length / 3) * 2);
  for (let i = 0, k = 0; i < xyz.length; i += 3, k += 2) {
    flat[k] = (size / 2) * (1 + camera.zoom * (along(right, xyz, i) + camera.x));
    flat[k + 1] = (size / 2) * (1 - camera.zoom * (along(up, xyz, i) + camera.y));
  }
  return flat;
}

function findNormals({ xyz, triangles }) {
  const normals = new Float64Array(xyz.length);
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => 3 * triangles[t + k]);
    for (let k = 0; k < 3; k++) {
      const [p, q] = [(k + 1) % 3, (k + 2) % 3];
      const cross = (xyz[b + p] - xyz[a + p]) * (xyz[c + q] - xyz[a + q]) -
        (xyz[b + q] - xyz[a + q]) * (xyz[c + p] - xyz[a + p]);
      for (const corner of [a, b, c]) normals[corner + k] += cross;
    }
  }
  for (let i = 0; i < normals.length; i += 3) {
    const length = Math.hypot(normals[i], normals[i + 1], normals[i + 2]) || 1;
    for (let k = 0; k < 3; k++) normals[i + k] /= length;
  }
  return normals;
}

// Borders and seams are the edges that only one triangle has.
function findOutline({ xyz, triangles }) {
  const edges = new Map();
  triangles.forEach((from, i) => {
    const to = triangles[i % 3 === 2 ? i - 2 : i + 1];
    const key = Math.min(from, to) * xyz.length + Math.max(from, to);
    if (!edges.delete(key)) edges.set(key, [from, to]);
  });
  return [...edges.values()].flat();
}

// Adds one triangle to the sums of red, green, blue and sheets. Sums need no sorting by depth.
// `nearest` keeps how near to the eye the first sheet of each pixel is.
function addTriangle({ sums, nearest }, size, { flat, light, nearness }, corners, colour) {
  const [a, b, c] = corners.sort((p, q) => flat[2 * p + 1] - flat[2 * q + 1]);
  const crossing = (from, to, y) => {
    const share = (y - flat[2 * from + 1]) / (flat[2 * to + 1] - flat[2 * from + 1]);
    return [flat[2 * from] + share * (flat[2 * to] - flat[2 * from]),
      ...[light, nearness].map((of) => of[from] + share * (of[to] - of[from]))];
  };
  const bottom = Math.min(flat[2 * c + 1], size);
  for (let y = Math.max(Math.ceil(flat[2 * a + 1]), 0); y < bottom; y++) {
    let [left, right] = [crossing(a, c, y), y < flat[2 * b + 1] ? crossing(a, b, y) : crossing(b, c, y)];
    if (left[0] > right[0]) [left, right] = [right, left];
    const [slope, rise] = [1, 2].map((k) => (right[k] - left[k]) / (right[0] - left[0]));
    for (let x = Math.max(Math.ceil(left[0]), 0); x < Math.min(right[0], size); x++) {
      const brightness = left[1] + slope * (x - left[0]);
      const at = 4 * (y * size + x);
      for (let k = 0; k < 3; k++) sums[at + k] += brightness * colour[k];
      sums[at + 3] += 1;
      nearest[at / 4] = Math.max(nearest[at / 4], left[2] + rise * (x - left[0]));
    }
  }
}

function shadeSurfaces(size) {
  const sums = new Float32Array(4 * size * size);
  const nearest = new Float32Array(size * size).fill(-Infinity);
  const eye = cameraAxes()[2];
  scene.meshes.forEach((mesh, index) => {
    if (!shown("ab"[index])) return;
    const flat = project(mesh.xyz, size);
    const light = new Float64Array(mesh.xyz.length / 3).map(
      (_, i) => 0.5 + 0.65 * Math.abs(along(eye, mesh.normals, 3 * i)));
    const nearness = light.map((_, i) => along(eye, mesh.xyz, 3 * i));
    for (let t = 0; t < mesh.triangles.length; t += 3)
      addTriangle({ sums, nearest }, size, { flat, light, nearness },
        mesh.triangles.slice(t, t + 3), SURFACE_COLOURS[index]);
  });
  const image = new ImageData(size, size);
  for (let at = 0; at < sums.length; at += 4) {
    const sheets = sums[at + 3];
    const opacity = 1 - (1 - LAYER_OPACITY) ** sheets;
    for (let k = 0; k < 3; k++)
      image.data[at + k] = 255 + opacity * (sums[at + k] / Math.max(sheets, 1) - 255);
    image.data[at + 3] = 255;
  }
  return { image, nearest };
}

// Whether a sheet lies well before the point in its pixel and all those round it.
function isHidden(point, nearest, size) {
  const [x, y] = project(point, size).map(Math.round);
  const limit = along(cameraAxes()[2], point, 0) + HIDING_DEPTH;
  return x > 0 && x < size - 1 &&
    [-size, 0, size].every((row) => [-1, 0, 1].every((k) => nearest[y * size + row + x + k] > limit));
}

// A polyline as runs that are all hidden or all seen.
function runsOf(xyz, nearest, size) {
  const runs = [];
  for (let i = 0; i + 3 < xyz.length; i += 3) {
    const chord = [0, 1, 2].map((k) => xyz[i + 3 + k] - xyz[i + k]);
    const steps = Math.ceil(Math.hypot(...chord) / HIDING_STEP);
    const at = (step) => chord.map((length, k) => xyz[i + k] + (length * step) / steps);
    for (let step = 0; step < steps; step++) {
      const hidden = isHidden(at(step + 0.5), nearest, size);
      if (runs.at(-1)?.hidden !== hidden) runs.push({ hidden, xyz: at(step) });
      runs.at(-1).xyz.push(...at(step + 1));
    }
  }
  return runs.length > 0 ? runs : [{ hidden: false, xyz }];
}

// Draws scene coordinates on one canvas, with widths in CSS pixels.
class Pen {
  constructor(canvas) {
    this.context = canvas.getContext("2d");
    this.size = canvas.width;
    this.unit = canvas.width / canvas.clientWidth;
    this.context.lineCap = this.context.lineJoin = "round";
  }

  stroke(xyz, colour, width, trace) {
    this.context.beginPath();
    trace(project(xyz, this.size), this.context);
    this.context.strokeStyle = colour;
    this.context.lineWidth = width * this.unit;
    this.context.stroke();
  }

  polyline(xyz, colour, width) {
    this.stroke(xyz, colour, width, (flat, path) => {
      for (let k = 0; k < flat.length; k += 2) path.lineTo(flat[k], flat[k + 1]);
      path.lineTo(flat.at(-2) + 0.01, flat.at(-1)); // a stroke of no length is not drawn
    });
  }

  lines(xyz, pairs, colour, width) {
    this.stroke(xyz, colour, width, (flat, path) => {
      pairs.forEach((i, k) => path[k % 2 ? "lineTo" : "moveTo"](flat[2 * i], flat[2 * i + 1]));
    });
  }

  dots(xyz, colour, diameter) {
    const flat = project(xyz, this.size);
    const side = diameter * this.unit;
    this.context.fillStyle = colour;
    for (let k = 0; k < flat.length; k += 2)
      this.context.fillRect(flat[k] - side / 2, flat[k + 1] - side / 2, side, side);
  }

  // The same shapes as in the flat panels.
  node({ xyz, kind, colour }) {
    const [x, y] = project(xyz, this.size);
    const [radius, corners, fill, rim] = {
      regular: [3, 16, colour ?? INK, "#fff"],
      boundary: [5, 4, INK, "#fff"],
      singular: [7, 4, SINGULAR, "#fff"],
      isolated: [5, 16, "#fff", SINGULAR],
    }[kind];
    this.context.beginPath();
    for (let i = 0; i < corners; i++) {
      const angle = (2 * Math.PI * (i + (kind === "boundary" ? 0.5 : 0))) / corners;
      this.context.lineTo(x + radius * this.unit * Math.cos(angle), y + radius * this.unit * Math.sin(angle));
    }
    this.context.closePath();
    Object.assign(this.context, { fillStyle: fill, strokeStyle: rim, lineWidth: this.unit });
    this.context.fill();
    this.context.stroke();
  }
}

function drawSubdivision(pen) {
  if (shown("cells")) pen.dots(scene.cells, INK, 1.5);
  if (!shown("graph")) return;
  pen.lines(scene.nodes.flatMap((node) => node.xyz), scene.edges, INK, 1);
  for (const node of scene.nodes) pen.node(node);
}

function drawAnswer(pen, answer, nearest) {
  for (const stretch of answer.lone) pen.polyline(stretch, LONE, 12);
  for (const { id, xyz, colour } of answer.segments)
    for (const run of runsOf(xyz, nearest, pen.size)) {
      pen.context.setLineDash(run.hidden ? [3 * pen.unit, 5 * pen.unit] : []);
      pen.polyline(run.xyz, colour, id === highlighted ? 6 : run.hidden ? 2 : 2.5);
    }
  pen.context.setLineDash([]);
  for (const joint of answer.joints) pen.node(joint);
}

function draw() {
  frameRequested = false;
  const size = Math.round(canvases[0].clientWidth * Math.min(window.devicePixelRatio, 2));
  if (size === 0) return;
  const { image, nearest } = shadeSurfaces(size);
  canvases.forEach((canvas, side) => {
    canvas.width = canvas.height = size;
    const pen = new Pen(canvas);
    pen.context.putImageData(image, 0, 0);
    scene.meshes.forEach((mesh, index) => {
      if (shown("ab"[index])) pen.lines(mesh.xyz, mesh.outline, GREY, 0.8);
    });
    drawAnswer(pen, scene.answers[side], nearest);
    if (side === 0) drawSubdivision(pen);
  });
}

function redraw() {
  if (!frameRequested) requestAnimationFrame(draw);
  frameRequested = true;
}

function drag(dx, dy, panning) {
  if (panning) {
    const scale = 2 / (camera.zoom * canvases[0].clientWidth);
    camera.x += dx * scale;
    camera.y -= dy * scale;
  } else {
    camera.azimuth -= dx * RADIANS_PER_PIXEL;
    camera.elevation += dy * RADIANS_PER_PIXEL;
  }
}

// Keeps the place under the pointer where it is.
function zoomAt(event) {
  const half = event.target.clientWidth / 2;
  const before = camera.zoom;
  camera.zoom *= Math.exp(-event.deltaY * ZOOM_PER_WHEEL_UNIT);
  camera.x += (event.offsetX / half - 1) * (1 / camera.zoom - 1 / before);
  camera.y -= (event.offsetY / half - 1) * (1 / camera.zoom - 1 / before);
}

function pressKey(event) {
  const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  const zoom = { "+": ZOOM_PER_KEY, "=": ZOOM_PER_KEY, "-": 1 / ZOOM_PER_KEY }[event.key];
  if (event.ctrlKey || event.metaKey || (!step && !zoom)) return;
  if (step) drag(step[0] * PIXELS_PER_KEY, step[1] * PIXELS_PER_KEY, event.shiftKey);
  camera.zoom *= zoom ?? 1;
  event.preventDefault();
}

function listenTo(canvas) {
  let last = null;
  const on = (type, action) => canvas.addEventListener(type, (event) => {
    if (action(event) !== false) redraw();
  }, { passive: false });
  on("pointerdown", (event) => {
    last = event;
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
  });
  on("pointermove", (event) => {
    if (!last || !event.buttons) return false;
    drag(event.clientX - last.clientX, event.clientY - last.clientY, event.shiftKey);
    last = event;
    return true;
  });
  on("wheel", (event) => {
    event.preventDefault();
    zoomAt(event);
  });
  on("keydown", pressKey);
  on("dblclick", resetCamera);
}

function highlight(event) {
  const name = event.target.closest("[class^='segment-']")?.classList[0];
  const id = name ? Number(name.slice("segment-".length)) : null;
  if (id === highlighted) return;
  highlighted = id;
  for (const element of document.querySelectorAll("[class^='segment-']"))
    element.classList.toggle("highlighted", element.classList[0] === name);
  redraw();
}

for (const mesh of scene.meshes)
  Object.assign(mesh, { normals: findNormals(mesh), outline: findOutline(mesh) });
canvases.forEach(listenTo);
document.addEventListener("change", redraw);
document.addEventListener("pointerover", highlight);
window.addEventListener("resize", redraw);
resetCamera();
draw();
