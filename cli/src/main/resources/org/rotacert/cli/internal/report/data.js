// Reads what ReportData.java wrote.

function readRun() {
  const run = JSON.parse($("#data").textContent);
  const components = new Map(run.components.map((component) => [component.index, { ...component, cameras: [] }]));
  run.components = [...components.values()];
  run.sigmaDeg = run.predictedErrorDeg;
  run.doubted = new Set(run.doubts.flatMap(({ cameras }) => cameras));
  const weaknesses = new Map(run.weakPhotos.map((weakness) => [weakness.name, weakness]));
  run.cameras.forEach((camera, slot) => {
    camera.weakness = weaknesses.get(camera.name);
    camera.slot = slot;
    camera.uprightFromStored = UPRIGHT_FROM_STORED[camera.orientation ?? 1];
    camera.colour = camera.sigmaDeg === undefined ? "#8590a2" : errorColour(errorShare(camera.sigmaDeg, run.sigmaDeg));
    camera.component = components.get(camera.component);
    camera.component?.cameras.push(camera);
  });
  run.components.forEach(level);
  if (run.points) run.components[0].points = readPoints(run.points, axesOf(run.components[0].levelFromWorld));
  for (const kind of ["used", "rejected", "gravity"]) run[kind] = new EdgeList(kind, run[kind]);
  run.edgeLists = [run.used, run.rejected, run.gravity].filter((edges) => edges.total > 0);
  run.listsAllCameras = run.cameras.length === run.totals.cameras;
  return run;
}

/** Gives each camera of a component its axes, heading and place in the component's level frame. */
function level({ cameras, levelFromWorld }) {
  const frame = axesOf(levelFromWorld);
  for (const camera of cameras) {
    camera.axes = axesOf(camera.quaternion).map((axis) => along(frame, axis));
    camera.headingRad = Math.atan2(camera.axes[2][0], camera.axes[2][2]);
    camera.centre &&= along(frame, camera.centre);
  }
}

function unpacked(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new DataView(bytes.buffer);
}

/** The points that PointList.java packed, in a level frame. */
function readPoints({ middle, step, rows }, frame) {
  const ROW_BYTES = 9;
  const bytes = unpacked(rows);
  return Array.from({ length: bytes.byteLength / ROW_BYTES }, (_, index) => {
    const at = ROW_BYTES * index;
    const steps = [0, 2, 4].map((offset) => bytes.getInt16(at + offset, true));
    return { place: along(frame, plus(middle, steps, step)), rgb: [6, 7, 8].map((offset) => bytes.getUint8(at + offset)) };
  });
}

/** The range of the colour scale spans a factor of two at least, so that equal errors do not look different. */
const errorScaleTop = ({ min, max }) => Math.max(max, 2 * min);

/** Where an error lies on the colour scale, which is logarithmic. */
function errorShare(sigmaDeg, range) {
  return clamp(Math.log(sigmaDeg / range.min) / Math.log(errorScaleTop(range) / range.min) || 0, 0, 1);
}

/** From blue through teal to amber, which read on both themes and leave red to the rejected edges. */
function errorColour(share) {
  const stops = [[62, 116, 222], [52, 170, 168], [240, 164, 40]];
  const [from, to] = share < 0.5 ? stops : stops.slice(1);
  const way = share < 0.5 ? 2 * share : 2 * share - 1;
  return `rgb(${plus(scaled(from, 1 - way), to, way).map(Math.round)})`;
}

const hasAdjustment = ({ model }) => ["positions", "one-spot"].includes(model?.kind);

const thumbnailUrl = (camera) => "data:image/jpeg;base64," + camera.thumbnail;

/** The rows that EdgeList.java packed. They stay packed, since there may be a million. */
class EdgeList {
  static ROW_BYTES = 16;

  constructor(kind, { total, rows }) {
    this.rows = unpacked(rows);
    this.kind = kind;
    this.total = total;
    this.length = this.rows.byteLength / EdgeList.ROW_BYTES;
  }

  forEach(visit) {
    const rows = this.rows;
    for (let at = 0; at < rows.byteLength; at += EdgeList.ROW_BYTES) {
      visit({
        first: rows.getUint16(at, true),
        second: rows.getUint16(at + 2, true),
        residualDeg: rows.getFloat32(at + 4, true),
        weight: rows.getFloat32(at + 8, true),
        inliers: rows.getInt32(at + 12, true),
      });
    }
  }

  /** So many of the edges that pass a test, by falling residual. Those that have none come first. */
  largest(wanted, passes = () => true) {
    const size = (edge) => (Number.isNaN(edge.residualDeg) ? 360 : edge.residualDeg);
    let largest = [];
    this.forEach((edge) => {
      if (passes(edge) && (largest.length < wanted || size(edge) > size(largest[wanted - 1]))) {
        largest = [...largest, edge].sort((a, b) => size(b) - size(a)).slice(0, wanted);
      }
    });
    return largest;
  }
}
