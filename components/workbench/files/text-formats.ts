import {delimitedGrid} from "./delimited.js";
import {withoutFrames} from "./framing.js";
import {FileError, type Grid, type Pause, type ReadOptions} from "./table.js";
import {teleplotGrid} from "./teleplot.js";

const SNIFFED = 20_000;
const XML_COMMENT_OR_TAG = /<!--[^]*?(?:-->|$)|<(?:[\w.-]+:)?([a-z_][\w.-]*)/gi;
/** No talker's id begins with P, which marks a maker's own sentences. */
const NMEA_OF_RECEIVER = /\$(?:(?:G[A-Z]|BD|II|IN)[A-Z]{3}|[A-OQ-Z][A-Z\d](?:GGA|RMC|GLL|GNS|ZDA)),/;
const LEADING_COMMENTS = /^(?:\s|\p{Cc}|\/\/.*|#.*|\/\*(?:[^*]|\*(?!\/))*\*\/)*/u;
/** "[Header]" and "[12:00:01] 5" begin logs, not lists. */
const JSON_START = /^(?:\{|\[\s*(?:[[{"\]]|\/[/*]|(?:null|NaN|-?Infinity|-?\d[\d.eE+-]*)\s*(?:,|\]\s*$)))/;

function rootOf(xml: string): string {
  for (const [, name] of xml.matchAll(XML_COMMENT_OR_TAG)) if (name) return name;
  return "";
}

async function xmlGrid(text: string, track: string | undefined, pause: Pause): Promise<Grid> {
  const root = rootOf(text);
  if (root === "gpx") return (await import("./gpx.js")).gpxGrid(text, track, pause);
  if (root === "TrainingCenterDatabase") return (await import("./tcx.js")).tcxGrid(text, track, pause);
  if (/^(?:kml|Document|Folder|Placemark)$/.test(root)) return (await import("./kml.js")).kmlGrid(text, track, pause);
  throw new FileError("is XML or HTML, and apart from KML and TCX only GPX can be read");
}

/** Tells the format of a text from how it begins. */
export async function gridOfText(whole: string, options: ReadOptions, pause: Pause): Promise<Grid> {
  // Text that is pasted from a web page may still be fenced as code.
  const text = whole.startsWith("```") ? whole.replace(/^.*/, "").replace(/```\s*$/, "") : whole;
  const head = text.slice(0, SNIFFED).trimStart();
  if (/^<[?!a-z]/i.test(head) && /<\?xml|<!doctype|<gpx|<kml|<\//i.test(head))
    return xmlGrid(text, options.track, pause);
  // Android's GnssLogger puts sentences among tagged rows of its own.
  if (NMEA_OF_RECEIVER.test(head) && !/^# ?Fix,/m.test(head))
    return (await import("./nmea.js")).nmeaGrid(text, options.track, pause);
  // A logger that loses power leaves a few zero bytes in its text. Those spoil only their own cells.
  if ([...head].filter((character) => character < "\t").length > 0.02 * head.length)
    throw new FileError("is not text, xlsx, zip, gzip or tar");
  const bare = withoutFrames(text);
  if (bare === text && JSON_START.test(head.replace(LEADING_COMMENTS, "")))
    return (await import("./json.js")).jsonGrid(text, options.track);
  return teleplotGrid(bare) ?? delimitedGrid(bare, options);
}
