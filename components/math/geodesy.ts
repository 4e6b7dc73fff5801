import {DEGREE} from "./space.js";
import {dot, minus, type Vector} from "./vector.js";

// The WGS 84 ellipsoid.
const EQUATORIAL_RADIUS = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const SQUARED_ECCENTRICITY = FLATTENING * (2 - FLATTENING);

/** [longitude, latitude] in degrees. */
export type Place = Vector;

export interface LocalPlane {
  /** [east, north] in metres. */
  toMetres(place: Place): Vector;
  toPlace(metres: Vector): Place;
}

function earthCentred([longitude, latitude]: Place): Vector {
  const [cos, sin] = [Math.cos(latitude * DEGREE), Math.sin(latitude * DEGREE)];
  const normal = EQUATORIAL_RADIUS / Math.sqrt(1 - SQUARED_ECCENTRICITY * sin * sin);
  return [
    normal * cos * Math.cos(longitude * DEGREE),
    normal * cos * Math.sin(longitude * DEGREE),
    normal * (1 - SQUARED_ECCENTRICITY) * sin,
  ];
}

/** The plane that touches the ellipsoid at `origin`. Lengths on it are 0.1% short at 300 km from there. */
export function localPlane(origin: Place): LocalPlane {
  const [longitude, latitude] = origin.map((degrees) => degrees * DEGREE);
  const centre = earthCentred(origin);
  const east = [-Math.sin(longitude), Math.cos(longitude), 0];
  const north = [
    -Math.sin(latitude) * Math.cos(longitude),
    -Math.sin(latitude) * Math.sin(longitude),
    Math.cos(latitude),
  ];
  const up = [Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)];
  /** The inner product in which the ellipsoid is a sphere. */
  const round = (a: Vector, b: Vector): number =>
    a[0] * b[0] + a[1] * b[1] + (a[2] * b[2]) / (1 - SQUARED_ECCENTRICITY);
  return {
    toMetres(place) {
      const offset = minus(earthCentred(place), centre);
      return [dot(offset, east), dot(offset, north)];
    },
    toPlace([e, n]) {
      // Drop from the plane along its normal to the ellipsoid: the nearer root of a quadratic.
      const above = centre.map((value, i) => value + e * east[i] + n * north[i]);
      const [a, b, c] = [round(up, up), round(above, up), round(above, above) - EQUATORIAL_RADIUS ** 2];
      const drop = c / (b + Math.sqrt(b * b - a * c));
      const [x, y, z] = above.map((value, i) => value - drop * up[i]);
      return [Math.atan2(y, x) / DEGREE, Math.atan2(z, (1 - SQUARED_ECCENTRICITY) * Math.hypot(x, y)) / DEGREE];
    },
  };
}

/** The angle between two places at the centre of a round Earth. */
export function degreesApart([fromLongitude, fromLatitude]: Place, [toLongitude, toLatitude]: Place): number {
  const [from, to, across] = [fromLatitude * DEGREE, toLatitude * DEGREE, (toLongitude - fromLongitude) * DEGREE];
  return (
    Math.acos(Math.min(Math.sin(from) * Math.sin(to) + Math.cos(from) * Math.cos(to) * Math.cos(across), 1)) / DEGREE
  );
}
