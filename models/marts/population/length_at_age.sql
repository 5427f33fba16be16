with compared as (
    select
        ages.*,
        surveys.water_id,
        surveys.year,
        surveys.season,
        arg_max(
            {
                'survey_id': ages.survey_id,
                'year': surveys.year,
                'season': surveys.season,
                'length': ages.mean_length_mm,
                'n_aged': ages.n_lengths
            },
            (surveys.start_date, ages.survey_id)
        ) over earlier as previous,
        count(*) over earlier as n_earlier_surveys,
        avg(ages.mean_length_mm) over earlier as earlier_mean
    from {{ ref('catch_at_age') }} as ages
    inner join {{ ref('surveys') }} as surveys using (survey_id)
    where ages.n_lengths > 0
    window earlier as (
        partition by surveys.water_id, ages.species, ages.sex, ages.age, ages.length_type
        order by surveys.start_date range between unbounded preceding and current row exclude group
    )
)

select
    survey_id,
    species,
    sex,
    age,
    water_id,
    year,
    season,
    n_lengths as n_aged,
    mean_length_mm,
    mean_length_in,
    sd_length_mm,
    sd_length_in,
    length_type,
    ageing_structure,
    previous['survey_id'] as previous_survey_id,
    previous['year'] as previous_year,
    previous['season'] as previous_season,
    previous['n_aged'] as previous_n_aged,
    previous['length'] as previous_mean_length_mm,
    {{ inches("previous['length']") }} as previous_mean_length_in,
    n_earlier_surveys,
    earlier_mean as earlier_mean_length_mm,
    {{ inches('earlier_mean') }} as earlier_mean_length_in
from compared
order by survey_id, species, sex, age
