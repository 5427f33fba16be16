# Species for `fyke simulate`. The values are made up, to resemble a northern Michigan lake; they are not estimates.
# docs/simulation.md explains each one.
species:
  - name: walleye
    is_tagged: true
    legal_length_in: 15
    fish_per_acre: 6
    max_age: 20
    male_linf_in: 22.5
    female_linf_in: 26.5
    k: 0.235
    t0: -0.45
    male_mature_in: 12.5
    female_mature_in: 15.5
    weight_lb_at_10_in: 0.32
    weight_exponent: 3.18
    natural_mortality: 0.25
    fishing_mortality: 0.22
    half_retained_in: 10
    spring_catch: 6.5
    summer_catch: 2.5
    structure: spine
    catch_curve_min_age: 5
    release_share: 0.06
    sought_share: 0.4
    catch_by_season: {winter: 0.6}
    stocked_per_acre: 25

  - name: northern pike
    is_tagged: true
    legal_length_in: 24
    fish_per_acre: 3
    max_age: 14
    male_linf_in: 30
    female_linf_in: 37
    k: 0.29
    t0: -0.5
    male_mature_in: 15
    female_mature_in: 18
    weight_lb_at_10_in: 0.21
    weight_exponent: 3.1
    natural_mortality: 0.4
    fishing_mortality: 0.28
    half_retained_in: 15
    spring_catch: 4
    summer_catch: 1.5
    structure: fin ray
    catch_curve_min_age: 4
    release_share: 0.3
    sought_share: 0.12
    catch_by_season: {winter: 1.4}

  - name: yellow perch
    fish_per_acre: 90
    max_age: 12
    male_linf_in: 11.5
    female_linf_in: 13.5
    k: 0.22
    t0: -0.4
    male_mature_in: 4.5
    female_mature_in: 6
    weight_lb_at_10_in: 0.48
    weight_exponent: 3.23
    natural_mortality: 0.5
    fishing_mortality: 0.15
    half_retained_in: 5.5
    spring_catch: 11
    summer_catch: 4
    structure: spine
    catch_curve_min_age: 3
    catch_per_hour: 0.3
    release_share: 0.5
    sought_share: 0.16
    catch_by_season: {winter: 2.5}

  - name: bluegill
    fish_per_acre: 70
    max_age: 12
    male_linf_in: 9.8
    female_linf_in: 9.4
    k: 0.23
    t0: -0.1
    male_mature_in: 5
    female_mature_in: 4.5
    weight_lb_at_10_in: 0.82
    weight_exponent: 3.3
    natural_mortality: 0.45
    fishing_mortality: 0.15
    half_retained_in: 4.2
    spring_catch: 3.5
    summer_catch: 12
    structure: scale
    catch_curve_min_age: 4
    catch_per_hour: 0.2
    release_share: 0.5
    sought_share: 0.1
    catch_by_season: {winter: 0.5}

  - name: smallmouth bass
    legal_length_in: 14
    fish_per_acre: 3
    max_age: 16
    male_linf_in: 20
    female_linf_in: 20.5
    k: 0.22
    t0: 0
    male_mature_in: 10.5
    female_mature_in: 12
    weight_lb_at_10_in: 0.5
    weight_exponent: 3.2
    natural_mortality: 0.3
    fishing_mortality: 0.12
    half_retained_in: 9
    spring_catch: 0.7
    summer_catch: 1.2
    structure: spine
    catch_curve_min_age: 5
    catch_per_hour: 0.06
    release_share: 0.88
    sought_share: 0.05
    catch_by_season: {winter: 0}

  - name: largemouth bass
    legal_length_in: 14
    fish_per_acre: 1.5
    max_age: 14
    male_linf_in: 20
    female_linf_in: 22
    k: 0.2
    t0: -0.1
    male_mature_in: 10
    female_mature_in: 11
    weight_lb_at_10_in: 0.48
    weight_exponent: 3.25
    natural_mortality: 0.35
    fishing_mortality: 0.08
    half_retained_in: 9
    spring_catch: 0.2
    summer_catch: 0.4
    catch_per_hour: 0.02
    release_share: 0.9
    catch_by_season: {winter: 0}

  - name: rock bass
    fish_per_acre: 20
    max_age: 12
    male_linf_in: 11
    female_linf_in: 10.4
    k: 0.23
    t0: 0
    male_mature_in: 5
    female_mature_in: 5
    weight_lb_at_10_in: 0.76
    weight_exponent: 3.07
    natural_mortality: 0.45
    fishing_mortality: 0.05
    half_retained_in: 4.5
    spring_catch: 2.5
    summer_catch: 5
    catch_per_hour: 0.06
    release_share: 0.7
    catch_by_season: {winter: 0.1}

  - name: pumpkinseed
    fish_per_acre: 15
    max_age: 10
    male_linf_in: 9
    female_linf_in: 8.6
    k: 0.26
    t0: -0.1
    male_mature_in: 4.2
    female_mature_in: 4
    weight_lb_at_10_in: 0.86
    weight_exponent: 3.24
    natural_mortality: 0.5
    fishing_mortality: 0.1
    half_retained_in: 4.2
    spring_catch: 0.6
    summer_catch: 2
    catch_per_hour: 0.03
    release_share: 0.5
    catch_by_season: {winter: 0.3}

  - name: black crappie
    fish_per_acre: 6
    max_age: 11
    male_linf_in: 13
    female_linf_in: 13.4
    k: 0.27
    t0: -0.1
    male_mature_in: 6.5
    female_mature_in: 7
    weight_lb_at_10_in: 0.57
    weight_exponent: 3.3
    natural_mortality: 0.45
    fishing_mortality: 0.2
    half_retained_in: 6
    spring_catch: 0.5
    summer_catch: 0.6
    catch_per_hour: 0.025
    release_share: 0.25

  - name: white sucker
    fish_per_acre: 8
    max_age: 18
    male_linf_in: 20
    female_linf_in: 22
    k: 0.26
    t0: -0.1
    male_mature_in: 13
    female_mature_in: 14.5
    weight_lb_at_10_in: 0.43
    weight_exponent: 2.95
    natural_mortality: 0.3
    half_retained_in: 10
    spring_catch: 3
    summer_catch: 0.8
