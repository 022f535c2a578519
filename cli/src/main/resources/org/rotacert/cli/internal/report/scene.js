// Paints cameras where they stand, among the points, in perspective. Places are taken from the middle of the box that holds
// the cameras and most of the points, in units of half its diagonal.

class SceneView extends CameraView {
  static EYE_DISTANCE = 3;
  static NEAREST = 0.3;
  static OUTLYING_SHARE = 0.03;
  static GRID_STEP = 0.125;

  leastZoom = 0.25;

  constructor({ cameras, points, onEarth }, repaint) {
    super(cameras.filter(({ centre }) => centre), repaint);
    const [low, high] = [0, 1].map((side) => [0, 1, 2].map((axis) => this.boxEdge(points, side, axis)));
    const [middle, radius] = [mean([low, high]), Math.hypot(...plus(high, low, -1)) / 2 || 1];
    const normalised = (place) => scaled(plus(place, middle, -1), 1 / radius);
    this.corner = normalised(high);
    this.metresPerUnit = onEarth ? radius : undefined;
    this.centres = new Map(this.cameras.map((camera) => [camera, normalised(camera.centre)]));
    // Dim photos are brightened, or all their points would look black.
    const white = clamp(quantile(points.map(({ rgb }) => Math.max(...rgb)), 0.97) + 40, 64, 255);
    this.points = points.map(({ place, rgb }) => ({ place: normalised(place), rgb: rgb.map((value) => Math.min(1, value / white)) }));
    this.cameraSize = clamp(0.42 * this.spacing(), 0.014, 0.07);
    this.layer = element("canvas");
  }

  boxEdge(points, side, axis) {
    const inner = points.length > 0 ? [quantile(points.map(({ place }) => place[axis]), Math.abs(side - SceneView.OUTLYING_SHARE))] : [];
    return quantile([...inner, ...this.cameras.map(({ centre }) => centre[axis])], side);
  }

  /** The usual distance from a camera to its nearest neighbour. */
  spacing() {
    const centres = [...this.centres.values()];
    const sample = centres.filter((_, index) => index % Math.ceil(centres.length / 50) === 0);
    const gaps = (from) => centres.map((to) => Math.hypot(...plus(to, from, -1)) || Infinity);
    return quantile(sample.map((from) => quantile(gaps(from), 0)), 0.5) || 0;
  }

  /** Looks from behind the cameras, above and a little aside, and fills the canvas with what is in the box. */
  reset() {
    Object.assign(this, { zoom: 1, yawRad: 0.35, pitchRad: 0.5, target: [0, 0, 0], focalPx: 1, origin: [0, 0, 0] });
    this.viewAxes = this.axesOfView();
    const inBox = (place) => place.every((value, axis) => Math.abs(value) <= this.corner[axis] + 1e-9);
    const seen = [...this.centres.values(), ...this.points.map(({ place }) => place).filter(inBox)].map((place) => this.project(place));
    const [left, right, top, bottom] = [0, 1].flatMap((axis) => [0, 1].map((side) => quantile(seen.map((at) => at[axis]), side)));
    const margin = (3 * this.cameraSize) / SceneView.EYE_DISTANCE;
    this.extent = [right - left + margin, bottom - top + margin];
    this.shift(-(left + right) / 2, -(top + bottom) / 2);
  }

  shift(rightPx, downPx) {
    const perPx = SceneView.EYE_DISTANCE / this.focalPx;
    this.target = plus(plus(this.target, this.viewAxes[0], -rightPx * perPx), this.viewAxes[1], -downPx * perPx);
  }

  /** A place on the canvas, with its depth beyond the target; NaN if it is behind the eye. */
  project(place) {
    const [x, y, depth] = along(this.viewAxes, plus(place, this.target, -1));
    const distance = depth + SceneView.EYE_DISTANCE;
    const scale = distance > SceneView.NEAREST ? this.focalPx / distance : NaN;
    return [this.origin[0] + scale * x, this.origin[1] + scale * y, depth];
  }

  paint(pen, width, height) {
    this.viewAxes = this.axesOfView();
    this.origin = [width / 2, height / 2, 0];
    this.focalPx = 0.92 * this.zoom * Math.min(width / this.extent[0], height / this.extent[1]);
    this.paintFloor(pen);
    this.paintPoints(pen, width, height);

    const size = this.cameraSize / Math.cbrt(Math.max(1, this.zoom));
    const marks = this.cameras.map((camera) => this.markOf(camera, size)).filter(({ sizePx }) => sizePx > 0);
    this.marks = marks.sort((a, b) => b.centre[2] - a.centre[2]);
    const withPhotos = this.cameras.length <= CameraView.MOST_WITH_PHOTOS;
    for (const mark of this.marks) this.paintCamera(pen, mark, mark.camera.colour, withPhotos);
    if (this.centres.has(selection.camera)) {
      const leastSize = (16 * SceneView.EYE_DISTANCE) / this.focalPx;
      this.paintCamera(pen, this.markOf(selection.camera, Math.max(size, leastSize)), themeColour("ink"), true);
    }
    if (this.metresPerUnit) this.paintNorthAndScale(pen, height);
  }

  /** On the earth the level frame's z is north. The bar has a round length, and holds at the middle of the view. */
  paintNorthAndScale(pen, height) {
    const pxPerMetre = this.focalPx / SceneView.EYE_DISTANCE / this.metresPerUnit;
    const decade = 10 ** Math.floor(Math.log10(140 / pxPerMetre));
    const metres = [5, 2, 1].map((factor) => factor * decade).find((length) => length * pxPerMetre <= 140);
    const [left, right, row] = [84, 84 + metres * pxPerMetre, height - 20];
    const hub = [42, height - 42, 0];
    const onDial = (east, north) => plus(hub, along(this.viewAxes, [east, 0, north]), 24);
    Object.assign(pen, { strokeStyle: themeColour("ink"), fillStyle: themeColour("ink"), lineWidth: 1, textAlign: "center" });
    trace(pen, [[left, row - 5], [left, row], [right, row], [right, row - 5]]);
    pen.stroke();
    pen.fillText(`${Number(metres.toPrecision(1))} m`, (left + right) / 2, row - 10);
    trace(pen, Array.from({ length: 33 }, (_, step) => onDial(Math.sin((step * Math.PI) / 16), Math.cos((step * Math.PI) / 16))));
    pen.stroke();
    trace(pen, [onDial(0, 1), onDial(0.3, -0.7), onDial(0, -0.4), onDial(-0.3, -0.7)]);
    pen.fill();
    const [x, y] = plus(onDial(0, 1), hub, -1);
    const stretch = 1 + 9 / Math.hypot(x, y);
    pen.fillText("N", hub[0] + stretch * x, hub[1] + stretch * y);
  }

  /** The pyramid is as pointed as the lens is long, within limits. */
  markOf(camera, size) {
    const { width = 4, height = 3, intrinsics, axes } = camera;
    const longest = Math.max(width, height);
    const lens = this.centres.get(camera);
    const picture = plus(lens, axes[2], size * (camera.width ? clamp((2 * intrinsics.fx) / longest, 0.8, 2) : 1.5));
    const centre = this.project(picture);
    const towards = (place) => plus(this.project(place), centre, -1);
    return {
      camera,
      sizePx: (size * this.focalPx) / (centre[2] + SceneView.EYE_DISTANCE),
      centre,
      toRight: towards(plus(picture, axes[0], (size * width) / longest)),
      toBottom: towards(plus(picture, axes[1], (size * height) / longest)),
      toLens: towards(lens),
    };
  }

  /** A level grid under the box, which fades towards its rim. */
  paintFloor(pen) {
    const step = SceneView.GRID_STEP;
    const [across, floor, ahead] = this.corner;
    const reach = [across, ahead].map((half) => Math.ceil((1.3 * half) / step) + 2);
    pen.strokeStyle = themeColour("muted");
    for (let column = -reach[0]; column <= reach[0]; column++) {
      for (let row = -reach[1]; row <= reach[1]; row++) {
        pen.globalAlpha = 0.22 * clamp(1.1 - (column / reach[0]) ** 2 - (row / reach[1]) ** 2, 0, 1);
        trace(pen, [[1, 0], [0, 0], [0, 1]].map(([x, z]) => this.project([(column + x) * step, floor, (row + z) * step])));
        pen.stroke();
      }
    }
    pen.globalAlpha = 1;
  }

  /** Small squares, the nearest on top. Colours are kept away from the background's, or snow and shadow would vanish. */
  paintPoints(pen, width, height) {
    const [columns, rows] = [pen.canvas.width, pen.canvas.height];
    if (columns === 0 || rows === 0) return;
    const image = new ImageData(columns, rows);
    const depths = new Float32Array(columns * rows).fill(Infinity);
    const side = Math.round(devicePixelRatio * clamp((200 * Math.sqrt(this.zoom)) / Math.sqrt(this.points.length), 1.6, 3));
    const [darkest, lightest] = ["darkest-point", "lightest-point"].map((name) => Number(themeColour(name)));
    for (const { place, rgb } of this.points) {
      const [x, y, depth] = this.project(place);
      const [left, top] = [x, y].map((px) => Math.round(px * devicePixelRatio - side / 2));
      if (!(left >= 0 && top >= 0 && left + side <= columns && top + side <= rows)) continue;
      for (let pixel = 0; pixel < side * side; pixel++) {
        const at = (top + Math.floor(pixel / side)) * columns + left + (pixel % side);
        if (depth >= depths[at]) continue;
        depths[at] = depth;
        for (let channel = 0; channel < 3; channel++) image.data[4 * at + channel] = darkest + (lightest - darkest) * rgb[channel];
        image.data[4 * at + 3] = 255;
      }
    }
    Object.assign(this.layer, { width: columns, height: rows }).getContext("2d").putImageData(image, 0, 0);
    pen.drawImage(this.layer, 0, 0, width, height);
  }
}
