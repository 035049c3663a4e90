// Metres and degrees, as the daemon has them: x right, y front, z up, and azimuth to the right.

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

/** @param {Vector} place */
export function toMillimetres(place) {
  return vectorOf(place.map((value) => Number(value.toFixed(3))));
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

/** @param {Vector} from @param {Vector} to @param {number} share */
export function mix(from, to, share) {
  return add(from, multiply(subtract(to, from), [share, share, share]));
}

/** @param {Vector} a @param {Vector} b */
export function distanceBetween(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/** @param {Vector} polar @returns {Vector} */
export function fromPolar([azimuth, elevation, distance]) {
  const level = distance * Math.cos(radians(elevation));
  const height = distance * Math.sin(radians(elevation));
  return [level * Math.sin(radians(azimuth)), level * Math.cos(radians(azimuth)), height];
}

/** @param {Vector} point @returns {Vector} */
export function toPolar([x, y, z]) {
  const degree = radians(1);
  return [Math.atan2(x, y) / degree, Math.atan2(z, Math.hypot(x, y)) / degree, Math.hypot(x, y, z)];
}

/**
 * Turns one axis towards another.
 * @param {Vector} point @param {number} from @param {number} to @param {number} degrees
 */
function turn(point, from, to, degrees) {
  const cosine = Math.cos(radians(degrees));
  const sine = Math.sin(radians(degrees));
  const turned = vectorOf(point);
  turned[from] = point[from] * cosine - point[to] * sine;
  turned[to] = point[from] * sine + point[to] * cosine;
  return turned;
}

/**
 * By yaw to the right, pitch up, and roll right side down.
 * @param {Vector} point @param {Vector} angles
 */
export function rotate(point, [yaw, pitch, roll]) {
  return turn(turn(turn(point, 2, 0, roll), 1, 2, pitch), 1, 0, yaw);
}

/** @param {Vector} point @param {Vector} angles */
export function unrotate(point, [yaw, pitch, roll]) {
  return turn(turn(turn(point, 1, 0, -yaw), 1, 2, -pitch), 2, 0, -roll);
}

/**
 * For each image source up to that order, how many rooms away it is along each axis.
 * @param {number} order
 */
export function imagesUpTo(order) {
  const steps = Array.from({ length: 2 * order + 1 }, (_, index) => index - order);
  const all = steps.flatMap((x) => steps.flatMap((y) => steps.map((z) => vectorOf([x, y, z]))));
  return all.filter((rooms) => orderOf(rooms) > 0 && orderOf(rooms) <= order);
}

/** @param {Vector} rooms */
export function orderOf([x, y, z]) {
  return Math.abs(x) + Math.abs(y) + Math.abs(z);
}

/** @param {Vector} point @param {Vector} rooms @param {{size: Vector, middle: Vector}} room */
export function imageOf(point, rooms, { size, middle }) {
  const mirror = vectorOf(rooms.map((count) => (count % 2 === 0 ? 1 : -1)));
  return add(add(middle, multiply(rooms, size)), multiply(mirror, subtract(point, middle)));
}
