// Draws what stands still: the grid, the room, the loudspeakers and the listener.

import { formatNumber } from "../controls/fields.js";
import { shareOfLevel } from "../controls/meter.js";
import { circle, fill, SMALL_FONT, stroke, write } from "./canvas.js";
import { colourOfLevel, INK } from "./colours.js";
import { add, multiply, subtract } from "./geometry.js";
import { ASPECTS } from "./view.js";

/** @import { Picture, Speaker } from "./model.js" */
/** @import { View } from "./view.js" */

const GRID_COLOUR = "#171c23";
const ROOM_COLOUR = "#10141a";
const LEAST_GRID_PIXELS = 44;
const SPEAKER_PIXELS = 11;
const LEVEL_PIXELS = 30;

/**
 * The least of 1, 2, 5, 10 and so on that is wide enough.
 * @param {View} view
 */
function gridMetres({ scale }) {
  const least = LEAST_GRID_PIXELS / scale;
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** @param {View} view */
function paintGrid(view) {
  const { pen, width, height } = view;
  const step = gridMetres(view) * view.scale;
  const origin = view.spotOf([0, 0, 0]);
  pen.fillStyle = GRID_COLOUR;
  for (let x = origin.x % step; x < width; x += step) {
    pen.fillRect(Math.round(x), 0, 1, height);
  }
  for (let y = origin.y % step; y < height; y += step) {
    pen.fillRect(0, Math.round(y), width, 1);
  }
  pen.fillStyle = INK.raised;
  pen.fillRect(Math.round(origin.x), 0, 1, height);
  pen.fillRect(0, Math.round(origin.y), width, 1);
}

/** @param {View} view @param {Picture} picture */
function cornersOfRoom(view, { room }) {
  const half = multiply(room.size, [0.5, 0.5, 0.5]);
  return [view.spotOf(subtract(room.middle, half)), view.spotOf(add(room.middle, half))];
}

/** @param {View} view @param {Picture} picture */
export function paintGround(view, picture) {
  const { pen } = view;
  const [low, high] = cornersOfRoom(view, picture);
  pen.globalAlpha = 1;
  pen.fillStyle = INK.night;
  pen.fillRect(0, 0, view.width, view.height);
  pen.beginPath();
  pen.rect(low.x, high.y, high.x - low.x, low.y - high.y);
  fill(pen, ROOM_COLOUR);
  paintGrid(view);
  // Walls that reflect nothing are only an outline.
  pen.setLineDash(picture.room.order > 0 ? [] : [6, 6]);
  stroke(pen, INK.faint, 0.6, 1.5);
  pen.setLineDash([]);
}

/** @param {View} view @param {Picture} picture @param {string} remark */
export function paintCaptions(view, { room }, remark) {
  const { pen, width, height, aspect } = view;
  const [left, right, top] = aspect.ends;
  const sides = room.size.map((metres) => formatNumber(metres, 1)).join(" × ");
  pen.font = SMALL_FONT;
  const title = `${aspect.name} · grid ${formatNumber(gridMetres(view))} m`;
  write(pen, title, { x: 12, y: 16 }, INK.faint, "left");
  if (aspect === ASPECTS.above) {
    write(pen, top, { x: width / 2, y: 16 }, INK.faint);
    write(pen, `room ${sides} m${remark}`, { x: 12, y: height - 14 }, INK.faint, "left");
  } else {
    write(pen, left, { x: 12, y: height - 14 }, INK.faint, "left");
    write(pen, right, { x: width - 12, y: height - 14 }, INK.faint, "right");
  }
}

/**
 * A cabinet that faces along x, and a beam as long as its level.
 * @param {CanvasRenderingContext2D} pen @param {Speaker} speaker @param {number} size
 */
function paintCabinet(pen, speaker, size) {
  const share = shareOfLevel(speaker.decibels);
  const front = 0.8 * size;
  if (share > 0 && !speaker.isImaginary) {
    const reach = front + 2 + share * LEVEL_PIXELS;
    pen.beginPath();
    pen.moveTo(front + 2, -0.8 * size);
    pen.lineTo(reach, -(0.8 + 0.5 * share) * size);
    pen.lineTo(reach, (0.8 + 0.5 * share) * size);
    pen.lineTo(front + 2, 0.8 * size);
    fill(pen, colourOfLevel(speaker.decibels), 0.15 + 0.45 * share);
  }
  const back = speaker.isSub ? size : 0.65 * size;
  pen.beginPath();
  pen.moveTo(front, -size);
  pen.lineTo(front, size);
  pen.lineTo(-front, back);
  pen.lineTo(-front, -back);
  pen.closePath();
  fill(pen, INK.raised, speaker.isImaginary ? 0 : 1);
}

/** @param {Speaker} speaker @param {boolean} isSelected */
function colourOfSpeaker(speaker, isSelected) {
  if (speaker.isOff) {
    return INK.danger;
  }
  if (speaker.isMarked) {
    return INK.warning;
  }
  return isSelected ? INK.accent : INK.faint;
}

/**
 * Those of a dense array are smaller, and only some have numbers.
 * @param {View} view @param {Picture} picture @param {number} selected
 */
export function paintSpeakers(view, { speakers }, selected) {
  const { pen } = view;
  const centre = view.spotOf([0, 0, 0]);
  const spots = speakers.map((speaker) => view.spotOf(speaker.place));
  const gaps = speakers.slice(1).map(({ place }, index) =>
    view.scale * Math.hypot(...subtract(place, speakers[index].place)));
  const usualGap = gaps.sort((first, second) => first - second)[gaps.length >> 1] ?? Infinity;
  const size = Math.max(2, Math.min(SPEAKER_PIXELS, usualGap / 2.2));
  pen.font = SMALL_FONT;
  speakers.forEach((speaker, index) => {
    const spot = spots[index];
    const colour = colourOfSpeaker(speaker, speaker.number === selected);
    pen.save();
    pen.translate(spot.x, spot.y);
    pen.rotate(Math.atan2(centre.y - spot.y, centre.x - spot.x));
    paintCabinet(pen, speaker, size);
    stroke(pen, colour, speaker.isImaginary ? 0.3 : 1, 1.25);
    pen.restore();
    if (size > 7 && !speaker.isImaginary) {
      write(pen, String(speaker.number), spot, colour === INK.faint ? INK.text : colour);
    } else if (colour !== INK.faint || (speaker.number - 1) % Math.ceil(16 / size) === 0) {
      write(pen, String(speaker.number), { x: spot.x, y: spot.y - size - 8 }, colour);
    }
  });
}

/** @param {View} view @param {Picture} picture */
export function paintListener(view, { listener }) {
  const { pen, aspect } = view;
  const spot = view.spotOf(listener.place);
  const right = listener.facing[aspect.across];
  const down = -listener.facing[aspect.up];
  pen.beginPath();
  pen.moveTo(spot.x + 15 * right, spot.y + 15 * down);
  pen.lineTo(spot.x + 6 * right - 5 * down, spot.y + 6 * down + 5 * right);
  pen.lineTo(spot.x + 6 * right + 5 * down, spot.y + 6 * down - 5 * right);
  fill(pen, INK.faint);
  circle(pen, spot, 8);
  fill(pen, INK.raised);
  stroke(pen, INK.faint, 1, 1.5);
}
