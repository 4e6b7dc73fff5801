"""The workbench's job in pandas and statsmodels. Prints the seconds that it took, and R.

    python with-statsmodels.py FILE R Q    smooths with those variances
    python with-statsmodels.py FILE        fits them
"""
import sys
import time

import pandas as pd
from statsmodels.tsa.statespace.structural import UnobservedComponents

began = time.perf_counter()
# A level whose slope takes a random walk, as in the workbench's trend.
model = UnobservedComponents(pd.read_csv(sys.argv[1])["value"].to_numpy(), "smooth trend")
given = [float(value) for value in sys.argv[2:]]
result = model.smooth(given, cov_type="none") if given else model.fit(disp=False, cov_type="none")
assert len(result.level["smoothed"]) == model.nobs
print(time.perf_counter() - began, result.params[0])
