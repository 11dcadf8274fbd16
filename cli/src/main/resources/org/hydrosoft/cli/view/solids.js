// How the object, its goal and the bodies look.
import * as THREE from "three";
import { toCreasedNormals } from "three/addons/utils/BufferGeometryUtils.js";
import { GOAL, OBJECT } from "./colours.js";
import { roundDown } from "./dom.js";

const BOX_CORNERS = 36;
const CREASE_DEGREES = 35;
const MOST_OUTLINE_VERTICES = 1500;

/** Translucent things are drawn in this order. */
export const ORDER = { plane: 1, goal: 2, objectDepth: 3, object: 4, body: 5, strokes: 6, marker: 7 };

export function geometryOf([vertices, triangles]) {
  const geometry = new THREE.BufferGeometry()
    .setAttribute("position", new THREE.BufferAttribute(vertices, 3))
    .setIndex(new THREE.BufferAttribute(Uint32Array.from(triangles), 1));
  geometry.computeBoundingSphere();
  // three.js finds shared vertices by rounding to fixed decimals, so each search is given the radius that suits it.
  const atRadius = (radius, search) => {
    const factor = radius / (geometry.boundingSphere.radius || 1);
    return search(geometry.clone().scale(factor, factor, factor)).scale(1 / factor, 1 / factor, 1 / factor);
  };
  const creased = atRadius(100, (copy) => toCreasedNormals(copy, THREE.MathUtils.degToRad(CREASE_DEGREES)));
  const outline = atRadius(0.05, (copy) => new THREE.EdgesGeometry(copy, CREASE_DEGREES));
  creased.computeBoundingBox();
  // A rough mesh would be all outline.
  return { surface: creased, outline: outline.attributes.position.count <= MOST_OUTLINE_VERTICES ? outline : null };
}

function ordered(thing, order) {
  thing.renderOrder = order;
  return thing;
}

function translucent(color, opacity) {
  return new THREE.MeshStandardMaterial({ color, opacity, transparent: true, depthWrite: false, roughness: 0.6 });
}

function solid({ surface, outline }, material, order, outlineColour) {
  const group = new THREE.Group().add(ordered(new THREE.Mesh(surface, material), order));
  if (outline) {
    const lines = new THREE.LineBasicMaterial({
      color: outlineColour,
      transparent: true,
      opacity: 0.75,
      depthWrite: false,
    });
    group.add(ordered(new THREE.LineSegments(outline, lines), order));
  }
  return group;
}

/** Darkens every other octant about the centre, so that a round object can be seen to turn. */
function chequer(material, { boundingBox, boundingSphere }) {
  // Slightly off centre, so that no flat face lies on a border.
  const centre = boundingBox.getCenter(new THREE.Vector3()).addScalar(1e-4 * boundingSphere.radius);
  material.onBeforeCompile = (shader) => {
    shader.uniforms.centre = { value: centre };
    shader.vertexShader = `uniform vec3 centre; varying vec3 offset;\n${shader.vertexShader}`.replace(
      "#include <begin_vertex>",
      "$& \n offset = position - centre;",
    );
    shader.fragmentShader = `varying vec3 offset;\n${shader.fragmentShader}`.replace(
      "#include <color_fragment>",
      "$& \n if (sign(offset.x) * sign(offset.y) * sign(offset.z) > 0.0) diffuseColor.rgb *= 0.68;",
    );
  };
}

export function objectSolid(geometry) {
  geometry.surface.computeBoundingSphere();
  const material = translucent(OBJECT, 0.8);
  if (geometry.surface.attributes.position.count > BOX_CORNERS) chequer(material, geometry.surface);
  const group = solid(geometry, material, ORDER.object, "#6f5a2e");
  // Laying down its depth first leaves one layer of colour, however the mesh folds.
  const depth = new THREE.MeshBasicMaterial({ colorWrite: false, transparent: true });
  Object.assign(depth, { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 });
  return group.add(ordered(new THREE.Mesh(geometry.surface, depth), ORDER.objectDepth));
}

export function goalSolid(geometry) {
  const group = solid(geometry, translucent(GOAL, geometry.outline ? 0.1 : 0.2), ORDER.goal, GOAL);
  // The outline shows through the object, which covers most of a goal that is near.
  const outline = group.getObjectByProperty("isLineSegments", true);
  if (outline) ordered(outline, ORDER.body).material.depthTest = false;
  return group;
}

/** Glass: clear where it faces the eye, and coloured towards its rim. */
export function bodySolid(geometry, colour) {
  const material = translucent(colour, 0.5);
  material.side = THREE.DoubleSide;
  material.onBeforeCompile = (shader) => {
    shader.fragmentShader = shader.fragmentShader.replace(
      "#include <opaque_fragment>",
      "diffuseColor.a *= 0.14 + 0.86 * pow(1.0 - min(abs(dot(normal, normalize(vViewPosition))), 1.0), 2.0); \n $&",
    );
  };
  return solid(geometry, material, ORDER.body, colour);
}

/** Faint, so that a hand does not hide what it holds. */
export function partSolid(geometry) {
  return solid(geometry, translucent("#8d96a3", 0.3), ORDER.body, "#8d96a3");
}

export const gridSpacing = (radius) => roundDown(radius / 4);

/** The part of a plane that is near a point of its own frame. */
export function planeSolid(near, radius, colour) {
  const spacing = gridSpacing(radius);
  const cells = 2 * Math.ceil((0.9 * radius) / spacing);
  const side = cells * spacing;
  const material = new THREE.MeshBasicMaterial({ color: colour, opacity: 0.13, transparent: true, depthWrite: false });
  material.side = THREE.DoubleSide;
  const grid = new THREE.GridHelper(side, cells, colour, colour).rotateX(Math.PI / 2);
  Object.assign(grid.material, { transparent: true, opacity: 0.3, depthWrite: false });
  const sheet = new THREE.Group().add(
    ordered(new THREE.Mesh(new THREE.PlaneGeometry(side, side), material), ORDER.plane),
    ordered(grid, ORDER.plane),
  );
  sheet.position.set(near.x, near.y, 0);
  return new THREE.Group().add(sheet);
}
