// Paints the venue: the grid, the room, the loudspeakers and the listener.

import { formatNumber } from "../controls/fields.js";
import { fractionOfLevel } from "../controls/meter.js";
import { circle, fill, paintText, SMALL_FONT, stroke } from "./canvas.js";
import { colourOfLevel, THEME } from "./colours.js";
import { add, multiply, subtract } from "./geometry.js";
import { PROJECTIONS } from "./view.js";

/** @import { Speaker, StageModel } from "./model.js" */
/** @import { View } from "./view.js" */

const GRID_COLOUR = "#171c23";
const ROOM_COLOUR = "#10141a";
const MIN_GRID_PIXELS = 44;
const SPEAKER_PIXELS = 11;
const LEVEL_PIXELS = 30;

/**
 * Returns the grid's spacing in metres. It is the smallest value in the series 1, 2, 5, 10 and so
 * on that is wide enough on the screen.
 * @param {View} view
 */
function gridMetres({ scale }) {
  const minimum = MIN_GRID_PIXELS / scale;
  const power = 10 ** Math.floor(Math.log10(minimum));
  return power * ([1, 2, 5].find((factor) => factor * power >= minimum) ?? 10);
}

/** @param {View} view */
function paintGrid(view) {
  const { context, width, height } = view;
  const step = gridMetres(view) * view.scale;
  const origin = view.toScreen([0, 0, 0]);
  context.fillStyle = GRID_COLOUR;
  for (let x = origin.x % step; x < width; x += step) {
    context.fillRect(Math.round(x), 0, 1, height);
  }
  for (let y = origin.y % step; y < height; y += step) {
    context.fillRect(0, Math.round(y), width, 1);
  }
  context.fillStyle = THEME.raised;
  context.fillRect(Math.round(origin.x), 0, 1, height);
  context.fillRect(0, Math.round(origin.y), width, 1);
}

/** @param {View} view @param {StageModel} model */
function cornersOfRoom(view, { room }) {
  const half = multiply(room.size, [0.5, 0.5, 0.5]);
  return [view.toScreen(subtract(room.centre, half)), view.toScreen(add(room.centre, half))];
}

/** @param {View} view @param {StageModel} model */
export function paintBackground(view, model) {
  const { context } = view;
  const [low, high] = cornersOfRoom(view, model);
  context.globalAlpha = 1;
  context.fillStyle = THEME.background;
  context.fillRect(0, 0, view.width, view.height);
  context.beginPath();
  context.rect(low.x, high.y, high.x - low.x, low.y - high.y);
  fill(context, ROOM_COLOUR);
  paintGrid(view);
  // The walls are dashed when they reflect nothing.
  context.setLineDash(model.room.order > 0 ? [] : [6, 6]);
  stroke(context, THEME.secondary, 0.6, 1.5);
  context.setLineDash([]);
}

/** @param {View} view @param {StageModel} model @param {string} note */
export function paintCaptions(view, { room }, note) {
  const { context, width, height, projection } = view;
  const [left, right, top] = projection.edgeLabels;
  const dimensions = room.size.map((metres) => formatNumber(metres, 1)).join(" × ");
  context.font = SMALL_FONT;
  const title = `${projection.name} · grid ${formatNumber(gridMetres(view))} m`;
  paintText(context, title, { x: 12, y: 16 }, THEME.secondary, "left");
  if (projection === PROJECTIONS.top) {
    paintText(context, top, { x: width / 2, y: 16 }, THEME.secondary);
    paintText(
      context, `room ${dimensions} m${note}`, { x: 12, y: height - 14 }, THEME.secondary, "left",
    );
  } else {
    paintText(context, left, { x: 12, y: height - 14 }, THEME.secondary, "left");
    paintText(context, right, { x: width - 12, y: height - 14 }, THEME.secondary, "right");
  }
}

/**
 * Paints a loudspeaker's cabinet, which faces along the context's x axis, and a beam whose length
 * shows its level. The caller strokes the cabinet's outline.
 * @param {CanvasRenderingContext2D} context @param {Speaker} speaker @param {number} size
 */
function paintCabinet(context, speaker, size) {
  const fraction = fractionOfLevel(speaker.decibels);
  const front = 0.8 * size;
  if (fraction > 0 && !speaker.isImaginary) {
    const beamEnd = front + 2 + fraction * LEVEL_PIXELS;
    context.beginPath();
    context.moveTo(front + 2, -0.8 * size);
    context.lineTo(beamEnd, -(0.8 + 0.5 * fraction) * size);
    context.lineTo(beamEnd, (0.8 + 0.5 * fraction) * size);
    context.lineTo(front + 2, 0.8 * size);
    fill(context, colourOfLevel(speaker.decibels), 0.15 + 0.45 * fraction);
  }
  const back = speaker.isSub ? size : 0.65 * size;
  context.beginPath();
  context.moveTo(front, -size);
  context.lineTo(front, size);
  context.lineTo(-front, back);
  context.lineTo(-front, -back);
  context.closePath();
  fill(context, THEME.raised, speaker.isImaginary ? 0 : 1);
}

/** @param {Speaker} speaker @param {boolean} isSelected */
function colourOfSpeaker(speaker, isSelected) {
  if (speaker.isOff) {
    return THEME.danger;
  }
  if (speaker.isHighlighted) {
    return THEME.warning;
  }
  return isSelected ? THEME.accent : THEME.secondary;
}

/**
 * Paints the loudspeakers. In a dense array they are smaller, and only some show their numbers.
 * @param {View} view @param {StageModel} model
 * @param {number} selected Gives the number of the selected loudspeaker, or 0 for none.
 */
export function paintSpeakers(view, { speakers }, selected) {
  const { context } = view;
  const centre = view.toScreen([0, 0, 0]);
  const points = speakers.map((speaker) => view.toScreen(speaker.position));
  const gaps = speakers.slice(1).map(({ position }, index) =>
    view.scale * Math.hypot(...subtract(position, speakers[index].position)));
  const medianGap = gaps.sort((first, second) => first - second)[gaps.length >> 1] ?? Infinity;
  const size = Math.max(2, Math.min(SPEAKER_PIXELS, medianGap / 2.2));
  context.font = SMALL_FONT;
  speakers.forEach((speaker, index) => {
    const point = points[index];
    const colour = colourOfSpeaker(speaker, speaker.number === selected);
    context.save();
    context.translate(point.x, point.y);
    context.rotate(Math.atan2(centre.y - point.y, centre.x - point.x));
    paintCabinet(context, speaker, size);
    stroke(context, colour, speaker.isImaginary ? 0.3 : 1, 1.25);
    context.restore();
    if (size > 7 && !speaker.isImaginary) {
      paintText(
        context, String(speaker.number), point, colour === THEME.secondary ? THEME.text : colour,
      );
    } else if (colour !== THEME.secondary || (speaker.number - 1) % Math.ceil(16 / size) === 0) {
      paintText(context, String(speaker.number), { x: point.x, y: point.y - size - 8 }, colour);
    }
  });
}

/** @param {View} view @param {StageModel} model */
export function paintListener(view, { listener }) {
  const { context, projection } = view;
  const point = view.toScreen(listener.position);
  const right = listener.facing[projection.horizontal];
  const down = -listener.facing[projection.vertical];
  context.beginPath();
  context.moveTo(point.x + 15 * right, point.y + 15 * down);
  context.lineTo(point.x + 6 * right - 5 * down, point.y + 6 * down + 5 * right);
  context.lineTo(point.x + 6 * right + 5 * down, point.y + 6 * down - 5 * right);
  fill(context, THEME.secondary);
  circle(context, point, 8);
  fill(context, THEME.raised);
  stroke(context, THEME.secondary, 1, 1.5);
}
