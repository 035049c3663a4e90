// The stage, seen from above and from the side.

import { button } from "../controls/buttons.js";
import { byId, make, setAttribute, within } from "../controls/widget.js";
import { PathEditor } from "../trajectory/editor.js";
import { add, multiply, subtract, vectorOf } from "./geometry.js";
import { takeKeys, ZOOM_STEP } from "./keyboard.js";
import { Picture } from "./model.js";
import { paintNames } from "./paint_labels.js";
import { paintDots, paintImages, paintTrails } from "./paint_sources.js";
import { paintGoal, paintHandles, paintLine } from "./paint_trajectory.js";
import { paintCaptions, paintGround, paintListener, paintSpeakers } from "./paint_venue.js";
import { Pointers } from "./pointers.js";
import { ASPECTS, View } from "./view.js";

/** @import { Desk } from "../app_state.js" */
/** @import { Vector } from "./geometry.js" */

// By then the trails have faded and the meters fallen, and drawing stops to spare a battery.
const SETTLING_MS = 5000;
const LEAST_REACH_METRES = 2;
const MARGIN_METRES = 1;

export class Stage {
  /** A line that is being drawn. @type {Vector[]} */
  sketch = [];
  showsTrails = true;
  showsImages = false;
  /** The loudspeakers' places when the views were last fitted. @type {string | null} */
  #fittedRig = null;
  /** @type {Pointers[]} */
  #pointers;

  /** @param {Desk} desk */
  constructor(desk) {
    this.desk = desk;
    this.picture = new Picture(desk);
    this.editor = new PathEditor(desk);
    this.views = [this.#makeView("plan", "above"), this.#makeView("side", "side")];
    this.#pointers = this.views.map((view) => new Pointers(this, view));
    takeKeys(this);
    desk.beforeSelecting = () => {
      if (this.isEditingPath) {
        this.interrupt();
      }
    };
  }

  /** @param {string} id @param {string} aspect */
  #makeView(id, aspect) {
    const view = new View(/** @type {HTMLCanvasElement} */ (byId(id)), ASPECTS[aspect]);
    const observer = new ResizeObserver(([{ contentRect }]) => {
      view.resize(contentRect.width, contentRect.height);
      this.#paint(view);
    });
    observer.observe(view.canvas);
    return view;
  }

  wake() {
    this.desk.mirror.touch();
  }

  get isEditingPath() {
    return this.#pointers.some((pointers) => pointers.isEditingPath);
  }

  /** Ends every gesture, with no further effect. */
  interrupt() {
    this.#pointers.forEach((pointers) => pointers.cancelAll());
    this.desk.tool = "move";
  }

  /** @param {number} factor */
  zoom(factor) {
    this.views.forEach((view) => view.zoom(factor));
  }

  /** With room to move a source outside the loudspeakers. @param {Vector[]} others */
  #fitRig(others = []) {
    const rig = this.picture.speakers.filter((each) => !each.isImaginary).map(({ place }) => place);
    const reach = LEAST_REACH_METRES;
    /** @type {Vector[]} */
    const least = [[reach, reach, reach / 2], [-reach, -reach, -reach / 4]];
    /** @type {Vector} */
    const margin = [MARGIN_METRES, MARGIN_METRES, 0];
    const wider = [...rig, ...least].flatMap((one) => [add(one, margin), subtract(one, margin)]);
    this.views.forEach((view) => view.fit([...wider, ...others]));
  }

  #fitSources() {
    const { layers, listener } = this.picture;
    this.#fitRig([listener.place, ...layers.map(({ place }) => place), ...this.editor.outline]);
  }

  /** With the images, the next room on every side too. */
  #fitRoom() {
    const { size, middle, order } = this.picture.room;
    const share = this.showsImages && order > 0 ? 1.5 : 0.5;
    const half = multiply(size, [share, share, share]);
    this.views.forEach((view) => view.fit([subtract(middle, half), add(middle, half)]));
  }

  makeTools() {
    const side = this.views[1];
    const isBehind = () => side.aspect === ASPECTS.behind;
    const toggleImages = () => {
      this.showsImages = !this.showsImages;
      if (this.showsImages && this.picture.room.order > 0) {
        this.#fitRoom();
      } else {
        this.#fitRig();
      }
    };
    const tools = within(
      make("div"),
      button("Trails", () => (this.showsTrails = !this.showsTrails), {
        isOn: () => this.showsTrails,
      }),
      button("Images", toggleImages, { isOn: () => this.showsImages, name: "Image sources" }),
      button("Behind", () => side.turnTo(isBehind() ? ASPECTS.side : ASPECTS.behind), {
        isOn: isBehind,
        name: "See the lower view from behind",
      }),
      make("span", { class: "gap" }),
      button("Fit rig", () => this.#fitRig()),
      button("Sources", () => this.#fitSources(), { name: "Fit sources" }),
      button("Room", () => this.#fitRoom(), { name: "Fit room" }),
      button("−", () => this.zoom(1 / ZOOM_STEP), { name: "Zoom out" }),
      button("+", () => this.zoom(ZOOM_STEP), { name: "Zoom in" }),
    );
    for (const tool of tools.element.children) {
      tool.addEventListener("click", () => this.wake());
    }
    return tools;
  }

  /** @param {View} view */
  #paintSelected(view) {
    const { desk, editor } = this;
    const source = this.picture.selected;
    if (!source) {
      return;
    }
    const isOnPath = desk.mirror.isOn(desk.ofSource("path/active"));
    const goal = desk.mirror.latest(desk.ofSource("xyz"));
    if (isOnPath || desk.tab === "Path") {
      paintLine(view, editor.outline, source.colour, this.sketch.length > 0 ? 0.2 : 0.6);
    }
    if (!isOnPath && goal.length > 0) {
      paintGoal(view, source, vectorOf(goal));
    }
    paintLine(view, this.sketch, source.colour, 1);
  }

  /** @param {View} view */
  #paint(view) {
    const { picture } = this;
    const lacksImages = this.showsImages && picture.room.order === 0;
    paintGround(view, picture);
    paintCaptions(view, picture, lacksImages ? " · no images: its reflections are 0" : "");
    if (this.showsImages) {
      paintImages(view, picture);
    }
    paintSpeakers(view, picture, this.desk.tab === "Speakers" ? this.desk.speaker : 0);
    paintListener(view, picture);
    if (this.showsTrails) {
      paintTrails(view, picture);
    }
    this.#paintSelected(view);
    paintDots(view, picture);
    paintNames(view, picture);
    paintHandles(view, this.editor, picture.selected?.colour ?? "");
  }

  /** @param {number} time of the frame, in milliseconds */
  show(time) {
    this.editor.refresh();
    setAttribute(byId("stage"), "data-tool", this.desk.tool);
    if (time - this.desk.mirror.changedAt > SETTLING_MS) {
      return;
    }
    this.picture.advance(time / 1000);
    const rig = this.picture.speakers.map(({ place }) => place).join();
    if (this.picture.layers.length > 0 && rig !== this.#fittedRig) {
      this.#fittedRig = rig;
      this.#fitRig();
    }
    this.views.forEach((view) => this.#paint(view));
  }
}
