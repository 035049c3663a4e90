// Provides vector maths in the daemon's coordinates. Distances are in metres: x points to the
// right, y to the front, and z up. Angles are in degrees, and azimuth increases to the right.

/** @typedef {[number, number, number]} Vector */

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** @param {number} degrees */
export function radians(degrees) {
  return (degrees * Math.PI) / 180;
}

/** @param {readonly (number | string)[]} values @returns {Vector} */
export function vectorOf([x = 0, y = 0, z = 0]) {
  return [Number(x), Number(y), Number(z)];
}

/** @param {Vector} position */
export function roundToMillimetres(position) {
  return vectorOf(position.map((value) => Number(value.toFixed(3))));
}

/** @param {Vector} a @param {Vector} b @returns {Vector} */
export function add(a, b) {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

/** @param {Vector} a @param {Vector} b @returns {Vector} */
export function subtract(a, b) {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

/** @param {Vector} a @param {Vector} b @returns {Vector} */
export function multiply(a, b) {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2]];
}

/**
 * Interpolates linearly between two vectors. A fraction of 0 gives `from`, and 1 gives `to`.
 * @param {Vector} from @param {Vector} to @param {number} fraction
 */
export function lerp(from, to, fraction) {
  return add(from, multiply(subtract(to, from), [fraction, fraction, fraction]));
}

/** @param {Vector} a @param {Vector} b */
export function distanceBetween(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/** @param {Vector} polar @returns {Vector} */
export function fromPolar([azimuth, elevation, distance]) {
  const horizontal = distance * Math.cos(radians(elevation));
  const height = distance * Math.sin(radians(elevation));
  return [horizontal * Math.sin(radians(azimuth)), horizontal * Math.cos(radians(azimuth)), height];
}

/** @param {Vector} vector @returns {Vector} */
export function toPolar([x, y, z]) {
  const degree = radians(1);
  return [Math.atan2(x, y) / degree, Math.atan2(z, Math.hypot(x, y)) / degree, Math.hypot(x, y, z)];
}

/**
 * Rotates a vector in the plane of two axes, from the axis `from` towards the axis `to`. The axes
 * are numbered 0 for x, 1 for y and 2 for z.
 * @param {Vector} vector @param {number} from @param {number} to @param {number} degrees
 */
function rotateInPlane(vector, from, to, degrees) {
  const cosine = Math.cos(radians(degrees));
  const sine = Math.sin(radians(degrees));
  const rotated = vectorOf(vector);
  rotated[from] = vector[from] * cosine - vector[to] * sine;
  rotated[to] = vector[from] * sine + vector[to] * cosine;
  return rotated;
}

/**
 * Rotates a vector. Positive yaw turns to the right, positive pitch turns up, and positive roll
 * lowers the right side.
 * @param {Vector} vector @param {Vector} angles
 */
export function rotate(vector, [yaw, pitch, roll]) {
  return rotateInPlane(rotateInPlane(rotateInPlane(vector, 2, 0, roll), 1, 2, pitch), 1, 0, yaw);
}

/**
 * Applies the inverse of `rotate`.
 * @param {Vector} vector @param {Vector} angles
 */
export function unrotate(vector, [yaw, pitch, roll]) {
  return rotateInPlane(rotateInPlane(rotateInPlane(vector, 1, 0, -yaw), 1, 2, -pitch), 2, 0, -roll);
}

/**
 * Returns a cell for each image source up to this order of reflection. A cell says how many rooms
 * away the image is along each axis.
 * @param {number} order
 */
export function imagesUpTo(order) {
  const steps = Array.from({ length: 2 * order + 1 }, (_, index) => index - order);
  const all = steps.flatMap((x) => steps.flatMap((y) => steps.map((z) => vectorOf([x, y, z]))));
  return all.filter((cell) => orderOf(cell) > 0 && orderOf(cell) <= order);
}

/**
 * Returns the order of reflection of the image source in a cell.
 * @param {Vector} cell
 */
export function orderOf([x, y, z]) {
  return Math.abs(x) + Math.abs(y) + Math.abs(z);
}

/**
 * Returns the position of the image source that a position has in a cell.
 * @param {Vector} vector @param {Vector} cell @param {{size: Vector, centre: Vector}} room
 */
export function imageOf(vector, cell, { size, centre }) {
  const signs = vectorOf(cell.map((count) => (count % 2 === 0 ? 1 : -1)));
  return add(add(centre, multiply(cell, size)), multiply(signs, subtract(vector, centre)));
}
