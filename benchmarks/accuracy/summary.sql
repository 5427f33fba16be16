-- One row per arm, quantity and method. Errors are Monte Carlo standard errors.
select
    arm_of(survey_id) as arm,
    subject,
    quantity,
    method,
    count(*) as n_lakes,
    count(estimate) as n_estimated,
    avg(estimate / nullif(truth, 0)) - 1 as bias,
    stddev(estimate / nullif(truth, 0)) / sqrt(n_estimated) as bias_error,
    -- An estimate without limits does not cover. A method that never gives any has no coverage.
    if(count(lower) > 0, count(*) filter (truth between lower and upper) / n_estimated, null) as coverage,
    sqrt(coverage * (1 - coverage) / n_estimated) as coverage_error,
    median((upper - lower) / 2 / nullif(truth, 0)) as half_width
from estimates
group by arm, subject, file, place, quantity, method
having n_estimated > 1
order by arm, file, place, quantity, method
