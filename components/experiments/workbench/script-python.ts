import type {Language, ScriptParts} from "./script.js";

const LINEARISED = `def transform(g, G, x, P, at, periods):
    """The mean and covariance of g(x), and its covariance with x, along the tangent G."""
    J = np.array(G(x, *at), float)
    return np.array(g(x, *at), float), J @ P @ J.T, P @ J.T


def corrected(P, K, seen, noise, x, at):
    """The Joseph form."""
    keep = np.eye(len(x)) - K @ np.array(H(x, *at), float)[seen]
    return keep @ P @ keep.T + K @ noise @ K.T`;

const UNSCENTED = `A = H = None  # The unscented filter needs no Jacobians.


def transform(g, _, x, P, at, periods):
    """The mean and covariance of g(x), and its covariance with x, from sigma points (alpha 1, beta 2, kappa 0)."""
    n = len(x)
    root = np.sqrt(n) * np.linalg.cholesky(P).T
    steps = np.vstack([np.zeros(n), root, -root])
    images = np.array([g(x + step, *at) for step in steps], float)
    mean = images[0] + wrap(images[1:] - images[0], periods).mean(axis=0)
    residuals = wrap(images - mean, periods)
    weighted = np.array([2] + [1 / (2 * n)] * (2 * n))[:, None] * residuals
    return mean, residuals.T @ weighted, steps.T @ weighted`;

function write(parts: ScriptParts): string {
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
SETTLING = ${parts.settling}  # rows that only settle the vague start: not scored or gated
SMOOTH, FORECAST, STEP = ${parts.smooth ? "True" : "False"}, ${parts.forecast}, ${parts.step}


${parts.functions.map(([name, code]) => `def ${name}(x, dt, t, u):\n    return ${indented(code)}`).join("\n\n\n")}


def wrap(values, periods):
    return values - periods * np.floor(values / np.where(periods > 0, periods, 1) + 0.5)


${parts.isUnscented ? UNSCENTED : LINEARISED}


def run(rows):
    m = len(PERIODS)
    future = [[rows[-1, 0] + k * STEP, *[np.nan] * m, *rows[-1, 1 + m:]] for k in range(1, FORECAST + 1)]
    rows = np.vstack([rows, *future])
    x, P = np.array(START, float), np.diag(np.array(START_VARIANCES, float))
    filtered, predicted, log_likelihood = [], [], 0.0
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
            at, both = (dt, t, row[1 + m:]), np.ix_(seen, seen)
            expected, S, cross = transform(h, H, x, P, at, PERIODS)
            noise = np.array(R(x, *at), float)[both]
            S, innovation = S[both] + noise, wrap(z - expected, PERIODS)[seen]
            K = np.linalg.solve(S, cross[:, seen].T).T
            nis = innovation @ np.linalg.solve(S, innovation)
            if k in SETTLING or nis <= GATES[seen.sum() - 1]:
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
            C = np.linalg.solve(P_prior, cross.T).T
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
