import type {Language, ScriptParts} from "./script-parts.js";

const LINEARISED = `def transform(g, G, x, P, at, periods):
    """The mean and covariance of g(x), and its covariance with x, along the tangent G."""
    J = np.array(G(x, *at), float)
    return np.array(g(x, *at), float), J @ P @ J.T, P @ J.T


def slopes(x, P, at):
    return np.array(H(x, *at), float)


def corrected(P, K, seen, noise, x, at):
    """The Joseph form."""
    keep = np.eye(len(x)) - K @ np.array(H(x, *at), float)[seen]
    return keep @ P @ keep.T + K @ noise @ K.T`;

const UNSCENTED = `A = H = None  # The unscented filter needs no Jacobians.


def offset(g, x, step, at, periods):
    """g(x + step) - g(x). An angle is followed outwards, so that it may go the long way round."""
    centre, moved = np.array(g(x, *at), float), 0
    for share in 2.0 ** np.arange(-8 if np.any(periods) else 0, 1):
        moved = 2 * moved + wrap(np.array(g(x + share * step, *at), float) - centre - 2 * moved, periods)
    return moved


def slopes(x, P, at):
    """Of the best line through the sigma points."""
    return divide(transform(h, H, x, P, at, PERIODS)[2].T, P)


def transform(g, _, x, P, at, periods):
    """The mean and covariance of g(x), and its covariance with x, from sigma points (alpha 1, beta 2, kappa 0)."""
    n = len(x)
    root = np.sqrt(n) * np.linalg.cholesky(P).T
    steps = np.vstack([np.zeros(n), root, -root])
    offsets = np.array([offset(g, x, step, at, periods) for step in steps])
    mean, residuals = g(x, *at) + offsets[1:].mean(axis=0), offsets - offsets[1:].mean(axis=0)
    weighted = np.array([2] + [1 / (2 * n)] * (2 * n))[:, None] * residuals
    return mean, residuals.T @ weighted, steps.T @ weighted`;

function write(parts: ScriptParts): string {
  const {patience, wary, faint, factor, tries} = parts.recovery;
  const indented = (code: string): string => code.replaceAll("\n", "\n    ");
  return `"""A Kalman filter from the Kalman Lab workbench. It needs only NumPy.

    python filter.py [${parts.readingsFile}] > estimates.csv

The readings have a header, then columns for the time, each value and each control input, in order of time.
"""
import sys

import numpy as np

${parts.constants.map(([name, value]) => `${name} = ${value}`).join("\n")}

HEADER = ${parts.header}
START = ${parts.start}
START_VARIANCES = ${parts.startVariances}
PERIODS = np.array(${parts.periods}, float)  # 0 unless the value is an angle
GATES = [${parts.gates.map((gate) => (Number.isFinite(gate) ? gate : "np.inf")).join(", ")}]  # the largest NIS allowed, for 1, 2, ... values in a row
PATIENCE, WARY = ${patience}, ${wary}  # refusals in a row before the filter gives in; readings for which it then allows only one
SETTLING = ${parts.settling}  # rows that only settle the vague start: not scored or gated
SMOOTH, FORECAST, STEP = ${parts.smooth ? "True" : "False"}, ${parts.forecast}, ${parts.step}


${parts.functions.map(([name, code]) => `def ${name}(x, dt, t, u):\n    return ${indented(code)}`).join("\n\n\n")}


def wrap(values, periods):
    return values - periods * np.floor(values / np.where(periods > 0, periods, 1) + 0.5)


def divide(B, P):
    """B P^-1, leaving out any direction that P knows exactly."""
    scale = np.sqrt(np.where(np.diag(P) > 0, np.diag(P), 1))
    unit = P / np.outer(scale, scale)
    if np.linalg.cond(unit) < 1e14:
        return np.linalg.solve(P, B.T).T
    return B / scale @ np.linalg.pinv(unit, 1e-14) / scale


${parts.isUnscented ? UNSCENTED : LINEARISED}


def compare(x, P, z, seen, at):
    """The innovation, its covariance, the gain and the NIS."""
    expected, S, cross = transform(h, H, x, P, at, PERIODS)
    S, innovation = (S + np.array(R(x, *at), float))[np.ix_(seen, seen)], wrap(z - expected, PERIODS)[seen]
    return innovation, S, np.linalg.solve(S, cross[:, seen].T).T, innovation @ np.linalg.solve(S, innovation)


def widened(x, P, z, seen, at, is_wary):
    """P, with enough more variance in the states that are read to make z ordinary. If that was just tried, up to twice P."""
    J = slopes(x, P, at)[seen]
    effects = J ** 2 * np.diag(P)
    is_read = (effects > 1e-12 * effects.max(axis=1, keepdims=True)).any(axis=0)
    for factor in ${factor}.0 ** np.arange(0 if is_wary else ${tries}):
        wide = P + np.diag(factor * np.diag(P) * is_read)
        if compare(x, wide, z, seen, at)[3] <= seen.sum():
            return wide
    sizes = np.sqrt(np.outer(np.diag(J @ P @ J.T), np.diag(P)))
    shares = ((abs(J @ P) / np.where(sizes > 0, sizes, np.inf)).max(axis=0) / ${faint}).clip(0, 1)
    return P + np.outer(shares, shares) * P


def run(rows):
    m = len(PERIODS)
    future = [[rows[-1, 0] + k * STEP, *[np.nan] * m, *rows[-1, 1 + m:]] for k in range(1, FORECAST + 1)]
    rows = np.vstack([rows, *future])
    x, P = np.array(START, float), np.diag(np.array(START_VARIANCES, float))
    filtered, predicted, log_likelihood, refused, wary = [], [], 0.0, 0, 0
    for k, row in enumerate(rows):
        before = rows[max(k - 1, 0)]
        t, z, dt, cross = row[0], row[1:1 + m], row[0] - before[0], None
        if dt > 0:
            at = (dt, t, before[1 + m:])
            noise = np.array(Q(x, *at), float)
            x, P, cross = transform(f, A, x, P, at, 0)
            P = (P + P.T) / 2 + noise
        predicted.append((x, P, cross))
        seen = ~np.isnan(z)
        if seen.any():
            at = (dt, t, row[1 + m:])
            noise = np.array(R(x, *at), float)[np.ix_(seen, seen)]
            innovation, S, K, nis = compare(x, P, z, seen, at)
            is_used = k in SETTLING or nis <= GATES[seen.sum() - 1]
            wide = widened(x, P, z, seen, at, wary > 0) if not is_used and refused >= (1 if wary else PATIENCE) else None
            if k not in SETTLING:
                refused = 0 if is_used else refused + 1
                wary = max(wary - 1, 0) if wide is None else WARY
            if wide is not None:
                predicted[k] = (x, wide, P if cross is None else cross)
                P, is_used = wide, True
                innovation, S, K, nis = compare(x, P, z, seen, at)
            if is_used:
                x, P = x + K @ innovation, ${parts.isUnscented ? "P - K @ S @ K.T" : "corrected(P, K, seen, noise, x, at)"}
                if k not in SETTLING:
                    log_likelihood -= (nis + np.linalg.slogdet(2 * np.pi * S)[1]) / 2
        filtered.append((x, P))
    return rows[:, 0], filtered, predicted, log_likelihood


def smooth(filtered, predicted):
    """Rauch, Tung and Striebel's pass backwards."""
    smoothed = [filtered[-1]]
    for (x, P), (x_prior, P_prior, cross) in zip(filtered[-2::-1], predicted[:0:-1]):
        x_next, P_next = smoothed[-1]
        if cross is not None:
            C = divide(cross, P_prior)
            x_next, P_next = x + C @ (x_next - x_prior), P + C @ (P_next - P_prior) @ C.T
        smoothed.append((x_next, P_next))
    return smoothed[::-1]


def main():
    source = sys.argv[1] if len(sys.argv) > 1 else ${parts.readings ? "READINGS.splitlines()" : `"${parts.readingsFile}"`}
    rows = np.genfromtxt(source, delimiter=",", skip_header=1).reshape(-1, ${parts.columns})
    times, filtered, predicted, log_likelihood = run(rows)
    passes = [filtered, smooth(filtered, predicted)] if SMOOTH else [filtered]
    sys.stdout.reconfigure(encoding="utf-8")
    print(HEADER)
    for t, *beliefs in zip(times, *passes):
        cells = [np.column_stack([x, np.sqrt(np.diag(P).clip(0))]).ravel() for x, P in beliefs]
        print(",".join(repr(float(cell)) for cell in np.hstack([t, *cells])))
    print("log-likelihood:", float(log_likelihood), file=sys.stderr)

${parts.readings ? `\nREADINGS = """\\\n${parts.readings}"""\n` : ""}
if __name__ == "__main__":
    main()
`;
}

export const python: Language = {
  math: "np.",
  renamed: {asin: "arcsin", acos: "arccos", atan: "arctan", atan2: "arctan2", min: "minimum", max: "maximum"},
  indent: "    ",
  write,
};
