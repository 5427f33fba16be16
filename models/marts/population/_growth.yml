models:
  - name: growth
    description: >
      One row per survey or survey group, species, sex and method: the von Bertalanffy curve. Where a fixed number
      of fish per length group was aged, `individual` overstates linf; prefer `key_weighted`. No method undoes the
      gear's choice of sizes. Check length_type before comparing with total lengths.
    config: {meta: {estimate: linf_mm}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, sex, method]}}
    columns:
      - name: method
        description: >
          individual (every aged fish alike), mean_length (mean lengths at age and a point at 0, 0, as the Large Lakes
          reports do) or key_weighted (aged fish weighted by the length frequency, with design-based errors).
      - {name: linf_mm, description: Asymptotic mean length in millimetres.}
      - {name: k, description: "How fast length nears the asymptote, per year."}
      - {name: t0, description: Age in years at which the curve gives zero length.}
      - {name: n_aged, description: Aged fish behind the fit.}
      - {name: n_ages, description: Different ages among them.}
      - {name: min_age, description: Youngest of them.}
      - {name: max_age, description: Oldest of them.}
      - {name: growth_max_age, description: The setting that leaves older fish out. Null means none.}
      - &length_type {name: length_type, description: "total, fork or standard. Fish measured another way are left out."}
      - {name: rss_mm2, description: "Residual sum of squares, unweighted, in square millimetres."}
      - {name: unchecked_linf_mm, description: "The least-squares linf_mm even where it is absurd, for comparing with other software only."}
      - {name: unchecked_k, description: The k that goes with unchecked_linf_mm.}
      - {name: unchecked_t0, description: The t0 that goes with unchecked_linf_mm.}

  - name: growth_standards
    description: >
      One row per standard, species, season, structure and age, bundled or loaded. A loaded standard takes the place
      of a bundled one of the same name for that species.
    columns:
      - {name: is_bundled, description: "Whether it is one of Michigan's, from Hanchin 2011, Tables 6 and 7."}

  - name: growth_index
    description: >
      One row per survey, species, sex and standard; an aged species with no standard has a null one. The mean, over
      ages with enough aged fish, of mean length less the standard's. Fish grow through the season and scales
      understate old ages, so the index misleads where status says that the season or structure differs.
    config: {meta: {estimate: growth_index_in}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, sex, standard]}}
    columns:
      - {name: standard, description: The standard in growth_standards.}
      - {name: growth_index_mm, description: Mean difference from the standard in millimetres. Negative is slower growth.}
      - {name: growth_index_mm_se, description: "Its standard error, from how much the ages differ."}
      - {name: n_ages, description: Ages compared.}
      - {name: n_aged, description: Aged fish of those ages.}
      - {name: min_age, description: Youngest age compared.}
      - {name: max_age, description: Oldest age compared.}
      - {name: growth_index_min_aged, description: Fewest aged fish for an age to count.}
      - &season {name: season, description: Season in which the survey began.}
      - {name: standard_season, description: Season of the standard.}
      - {name: is_other_season, description: Whether the two seasons differ. Null where the standard names none.}
      - &structure {name: ageing_structure, description: "The structures that the ages came from, separated by `;`."}
      - {name: standard_structure, description: Structure of the standard.}
      - {name: is_other_structure, description: Whether any structure differs from the standard's. Null where either is unrecorded.}

  - name: length_at_age
    description: >
      One row per survey, species, sex and age with a measured fish, beside the water's earlier surveys that have
      that age and type of length. Those may differ in season, gear and structure.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, sex, age]}}
    columns:
      - {name: year, description: Year in which the survey began.}
      - *season
      - {name: n_aged, description: Aged fish behind the mean.}
      - {name: mean_length_mm, description: "Mean length in millimetres, as in catch_at_age."}
      - {name: sd_length_mm, description: "Standard deviation of length in millimetres, as in catch_at_age."}
      - *length_type
      - *structure
      - {name: previous_survey_id, description: The latest earlier survey.}
      - {name: previous_year, description: Its year.}
      - {name: previous_season, description: Its season.}
      - {name: previous_n_aged, description: Its aged fish of this age.}
      - {name: previous_mean_length_mm, description: Its mean length in millimetres.}
      - {name: n_earlier_surveys, description: How many earlier surveys there are.}
      - {name: earlier_mean_length_mm, description: "The mean of their mean lengths, in millimetres."}
