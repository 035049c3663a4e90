// Draws the sources: their images, trails and dots.

import { shareOfLevel } from "../controls/meter.js";
import { circle, fill, polyline, SMALL_FONT, stroke, write } from "./canvas.js";
import { INK } from "./colours.js";
import { imageOf, imagesUpTo, orderOf } from "./geometry.js";

/** @import { Picture, Source } from "./model.js" */
/** @import { Spot, View } from "./view.js" */

export const DOT_PIXELS = 10;
const SMALL_DOT_PIXELS = 4;
const GLOW_PIXELS = 20;
const FADING_METRES = 0.5;
const TRAIL_OPACITIES = [0.1, 0.25, 0.5];
// Beyond so many, only the topmost sources have trails, names and images.
export const MOST_DETAILED = 128;

/**
 * As the daemon has it, a source outside the room has none.
 * @param {Source} source @param {Picture["room"]} room
 */
function isReflected({ place, hasImages, isSilenced }, { size, middle }) {
  const isInside = place.every((value, axis) =>
    Math.abs(value - middle[axis]) < size[axis] / 2 + FADING_METRES);
  return hasImages && !isSilenced && isInside;
}

/** @param {View} view @param {Picture} picture */
export function paintImages(view, { layers, room, selected, listener }) {
  const { pen, aspect } = view;
  // The others lie behind one of these.
  const depth = 3 - aspect.across - aspect.up;
  const images = imagesUpTo(room.order).filter((rooms) => rooms[depth] === 0);
  const sources = layers.filter((each) => each.isInUse || each === selected).slice(-MOST_DETAILED);
  for (const source of sources.filter((each) => isReflected(each, room))) {
    for (const rooms of images) {
      const place = imageOf(source.place, rooms, room);
      if (source === selected && orderOf(rooms) === 1) {
        polyline(view, [place, listener.place]);
        stroke(pen, source.colour, 0.25);
      }
      circle(pen, view.spotOf(place), SMALL_DOT_PIXELS);
      fill(pen, source.colour, 0.7 / orderOf(rooms));
    }
  }
}

/** @param {View} view @param {Picture} picture */
export function paintTrails(view, { layers }) {
  view.pen.lineJoin = "bevel";
  for (const source of layers.filter((each) => each.isMoving).slice(-MOST_DETAILED)) {
    const places = [...source.trail.map(({ place }) => place), source.place];
    const share = (places.length - 1) / TRAIL_OPACITIES.length;
    TRAIL_OPACITIES.forEach((opacity, part) => {
      polyline(view, places.slice(Math.round(part * share), Math.round((part + 1) * share) + 1));
      stroke(view.pen, source.colour, opacity, 2);
    });
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Source} source @param {Spot} spot */
function paintDot(pen, source, spot) {
  const share = source.isSilenced ? 0 : shareOfLevel(source.decibels);
  if (share > 0) {
    circle(pen, spot, DOT_PIXELS + share * GLOW_PIXELS);
    fill(pen, source.colour, 0.06 + 0.18 * share);
  }
  const isLit = source.isInUse && !source.isSilenced;
  circle(pen, spot, DOT_PIXELS);
  fill(pen, isLit ? source.colour : INK.night);
  if (!isLit) {
    stroke(pen, source.colour, source.isSilenced ? 0.5 : 1, 2);
  }
  write(pen, String(source.number), spot, isLit ? INK.night : INK.text);
  if (source.isSilenced) {
    pen.beginPath();
    pen.moveTo(spot.x - DOT_PIXELS, spot.y + DOT_PIXELS);
    pen.lineTo(spot.x + DOT_PIXELS, spot.y - DOT_PIXELS);
    stroke(pen, INK.danger, 1, 1.5);
  }
}

/** @param {View} view @param {Picture} picture */
export function paintDots(view, { layers, selected }) {
  const { pen } = view;
  pen.font = SMALL_FONT;
  layers.forEach((source, layer) => {
    const spot = view.pinnedSpotOf(source.place);
    if (spot.isOutside || layer < layers.length - MOST_DETAILED) {
      circle(pen, spot, SMALL_DOT_PIXELS);
      fill(pen, source.colour, source.isInUse ? 0.9 : 0.4);
    } else {
      paintDot(pen, source, spot);
    }
    if (source === selected) {
      circle(pen, spot, DOT_PIXELS + 4);
      stroke(pen, INK.text, 0.9, 1.5);
    }
  });
}
