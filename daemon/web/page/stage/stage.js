// Shows the stage in two views, from above and from the side, and builds its toolbar.

import { button } from "../controls/buttons.js";
import { byId, container, make, setAttribute } from "../controls/widget.js";
import { TrajectoryEditor } from "../trajectory/editor.js";
import { add, multiply, subtract, vectorOf } from "./geometry.js";
import { addKeyListener, ZOOM_STEP } from "./keyboard.js";
import { StageModel } from "./model.js";
import { paintLabels } from "./paint_labels.js";
import { paintDots, paintImages, paintTrails } from "./paint_sources.js";
import { paintHandles, paintLine, paintTarget } from "./paint_trajectory.js";
import { paintBackground, paintCaptions, paintListener, paintSpeakers } from "./paint_venue.js";
import { PointerTracker } from "./pointers.js";
import { PROJECTIONS, View } from "./view.js";

/** @import { AppState } from "../app_state.js" */
/** @import { Vector } from "./geometry.js" */

// Painting stops this long after the last change, to save battery power. By then the trails have
// faded and the meters have fallen.
const IDLE_MS = 5000;
const MIN_EXTENT_METRES = 2;
const MARGIN_METRES = 1;

export class Stage {
  /** Holds the line that the user is drawing. @type {Vector[]} */
  sketch = [];
  showsTrails = true;
  showsImages = false;
  /**
   * Holds the loudspeakers' positions, as text, from when the views were last fitted to a new rig.
   * @type {string | null}
   */
  #fittedRig = null;
  /** @type {PointerTracker[]} */
  #trackers;

  /** @param {AppState} app */
  constructor(app) {
    this.app = app;
    this.model = new StageModel(app);
    this.editor = new TrajectoryEditor(app);
    this.views = [this.#makeView("top-view", "top"), this.#makeView("side-view", "side")];
    this.#trackers = this.views.map((view) => new PointerTracker(this, view));
    addKeyListener(this);
    app.beforeSourceChange = () => {
      if (this.isEditingTrajectory) {
        this.cancelGestures();
      }
    };
  }

  /** @param {string} id @param {string} projection */
  #makeView(id, projection) {
    const view = new View(/** @type {HTMLCanvasElement} */ (byId(id)), PROJECTIONS[projection]);
    const observer = new ResizeObserver(([{ contentRect }]) => {
      view.resize(contentRect.width, contentRect.height);
      this.#paint(view);
    });
    observer.observe(view.canvas);
    return view;
  }

  requestRedraw() {
    this.app.store.markChanged();
  }

  get isEditingTrajectory() {
    return this.#trackers.some((tracker) => tracker.isEditingTrajectory);
  }

  /** Cancels every gesture, so that it has no further effect, and returns to the move tool. */
  cancelGestures() {
    this.#trackers.forEach((tracker) => tracker.cancelAll());
    this.app.tool = "move";
  }

  /** @param {number} factor */
  zoom(factor) {
    this.views.forEach((view) => view.zoom(factor));
  }

  /**
   * Fits the views to the loudspeakers, with a margin in which to move a source outside them.
   * @param {Vector[]} others Lists more positions that must be in view.
   */
  #fitRig(others = []) {
    const rig = this.model.speakers
      .filter((each) => !each.isImaginary)
      .map(({ position }) => position);
    const extent = MIN_EXTENT_METRES;
    /** @type {Vector[]} */
    const minimum = [[extent, extent, extent / 2], [-extent, -extent, -extent / 4]];
    /** @type {Vector} */
    const margin = [MARGIN_METRES, MARGIN_METRES, 0];
    const wider = [...rig, ...minimum].flatMap((one) => [add(one, margin), subtract(one, margin)]);
    this.views.forEach((view) => view.fit([...wider, ...others]));
  }

  #fitSources() {
    const { drawOrder, listener } = this.model;
    this.#fitRig([
      listener.position, ...drawOrder.map(({ position }) => position), ...this.editor.outline,
    ]);
  }

  /**
   * Fits the views to the room. If image sources are shown, it includes one more room on each side.
   */
  #fitRoom() {
    const { size, centre, order } = this.model.room;
    const factor = this.showsImages && order > 0 ? 1.5 : 0.5;
    const half = multiply(size, [factor, factor, factor]);
    this.views.forEach((view) => view.fit([subtract(centre, half), add(centre, half)]));
  }

  makeToolbar() {
    const side = this.views[1];
    const isBehind = () => side.projection === PROJECTIONS.behind;
    const toggleImages = () => {
      this.showsImages = !this.showsImages;
      if (this.showsImages && this.model.room.order > 0) {
        this.#fitRoom();
      } else {
        this.#fitRig();
      }
    };
    const toolbar = container(
      make("div"),
      button("Trails", () => (this.showsTrails = !this.showsTrails), {
        isOn: () => this.showsTrails,
      }),
      button("Images", toggleImages, { isOn: () => this.showsImages, name: "Image sources" }),
      button(
        "Behind",
        () => side.setProjection(isBehind() ? PROJECTIONS.side : PROJECTIONS.behind),
        { isOn: isBehind, name: "See the lower view from behind" },
      ),
      make("span", { class: "spacer" }),
      button("Fit rig", () => this.#fitRig()),
      button("Sources", () => this.#fitSources(), { name: "Fit sources" }),
      button("Room", () => this.#fitRoom(), { name: "Fit room" }),
      button("−", () => this.zoom(1 / ZOOM_STEP), { name: "Zoom out" }),
      button("+", () => this.zoom(ZOOM_STEP), { name: "Zoom in" }),
    );
    for (const tool of toolbar.element.children) {
      tool.addEventListener("click", () => this.requestRedraw());
    }
    return toolbar;
  }

  /** @param {View} view */
  #paintSelected(view) {
    const { app, editor } = this;
    const source = this.model.selected;
    if (!source) {
      return;
    }
    const isOnTrajectory = app.store.isOn(app.sourceAddress("path/active"));
    const target = app.store.latest(app.sourceAddress("xyz"));
    if (isOnTrajectory || app.tab === "Path") {
      paintLine(view, editor.outline, source.colour, this.sketch.length > 0 ? 0.2 : 0.6);
    }
    if (!isOnTrajectory && target.length > 0) {
      paintTarget(view, source, vectorOf(target));
    }
    paintLine(view, this.sketch, source.colour, 1);
  }

  /** @param {View} view */
  #paint(view) {
    const { model } = this;
    const lacksImages = this.showsImages && model.room.order === 0;
    paintBackground(view, model);
    paintCaptions(view, model, lacksImages ? " · no images: its reflections are 0" : "");
    if (this.showsImages) {
      paintImages(view, model);
    }
    paintSpeakers(view, model, this.app.tab === "Speakers" ? this.app.selectedSpeaker : 0);
    paintListener(view, model);
    if (this.showsTrails) {
      paintTrails(view, model);
    }
    this.#paintSelected(view);
    paintDots(view, model);
    paintLabels(view, model);
    paintHandles(view, this.editor, model.selected?.colour ?? "");
  }

  /**
   * Updates the model and paints both views, unless nothing has changed for a while.
   * @param {number} time Gives the time of the frame, in milliseconds.
   */
  render(time) {
    this.editor.refresh();
    setAttribute(byId("stage"), "data-tool", this.app.tool);
    if (time - this.app.store.changedAt > IDLE_MS) {
      return;
    }
    this.model.update(time / 1000);
    const rig = this.model.speakers.map(({ position }) => position).join();
    if (this.model.drawOrder.length > 0 && rig !== this.#fittedRig) {
      this.#fittedRig = rig;
      this.#fitRig();
    }
    this.views.forEach((view) => this.#paint(view));
  }
}
