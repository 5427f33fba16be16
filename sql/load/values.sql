-- Turning a cell's text into a value. Each macro gives null for text that it cannot read in full.
-- A mapping's SQL may use them too.

-- Trims spaces of every kind, and makes the usual words for "no value" null.
create or replace macro trimmed(cell) as trim(cell, concat(' ', chr(9), chr(10), chr(13), chr(160), chr(65279)));

create or replace macro clean(cell) as case
    when lower(trimmed(cell)) not in ('', 'na', 'n/a', '#n/a', 'null', 'nan', '.', '-', '--', '\n') then trimmed(cell)
end;

-- Lower-case words with single spaces, for comparing names.
create or replace macro name_key(cell) as trim(regexp_replace(lower(cell), '[^\pL\pN?]+', ' ', 'g'));

create or replace macro point_decimal(cell) as case
    when regexp_full_match(cell, '[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?') then try_cast(cell as double)
    when regexp_full_match(cell, '[+-]?[1-9]\d{0,2}([, ''\x{a0}\x{202f}]\d{3})+(\.\d*)?')
        then try_cast(regexp_replace(cell, '[^0-9.-]', '', 'g') as double)
end;

create or replace macro to_number(cell, mark := 'point') as point_decimal(
    translate(cell::varchar, if(mark = 'comma', '−,.', '−'), if(mark = 'comma', '-.,', '-'))
);

create or replace macro to_boolean(cell) as case
    when lower(cell::varchar) in ('true', 't', 'yes', 'y', '1', '1.0') then true
    when lower(cell::varchar) in ('false', 'f', 'no', 'n', '0', '0.0') then false
end;

-- Two-digit years up to next year's are in this century.
create or replace macro full_year(digits) as case length(digits)
    when 4 then try_cast(digits as integer)
    when 2 then try_cast(digits as integer)
        + if(try_cast(digits as integer) <= year(current_localtimestamp()) % 100 + 1, 2000, 1900)
end;

create or replace macro month_number(word) as coalesce(
    try_cast(word as integer),
    list_position(
        list_transform(
            [
                'january', 'february', 'march', 'april', 'may', 'june', 'july',
                'august', 'september', 'october', 'november', 'december'
            ],
            lambda month_name: length(word) >= 3 and starts_with(month_name, lower(word))
        ),
        true
    )
);

create or replace macro date_from_parts(y, m, d) as try(
    make_date(full_year(y::varchar), month_number(m::varchar), d::integer)
);

-- The words of a date, without any weekday before it or time of day after it.
create or replace macro date_words(cell) as regexp_extract_all(
    regexp_replace(
        regexp_replace(lower(cell), '^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|[ t]\d{1,2}:\d\d.*$', '', 'g'),
        '(\d)(st|nd|rd|th)\b',
        '\1'
    ),
    '[a-z]+|\d+'
);

create or replace macro date_from_words(words, day_order) as case
    when len(words) != 3 then null
    when length(words[1]) = 4 and words[1] < 'a' then date_from_parts(words[1], words[2], words[3])
    when words[1] >= 'a' then date_from_parts(words[3], words[1], words[2])
    when day_order = 'ymd' then date_from_parts(words[1], words[2], words[3])
    when words[2] >= 'a' or day_order = 'dmy' then date_from_parts(words[3], words[2], words[1])
    else date_from_parts(words[3], words[1], words[2])
end;

create or replace macro to_date(cell, day_order := 'mdy') as case
    -- Excel's day numbers, 1927 to 2118.
    when regexp_full_match(cell::varchar, '[1-7]\d{4}(\.\d+)?')
        then date '1899-12-30' + try_cast(left(cell::varchar, 5) as integer)
    when regexp_full_match(cell::varchar, '(19|20)\d{6}') then try_strptime(cell::varchar, '%Y%m%d')::date
    else date_from_words(date_words(cell::varchar), day_order)
end;

create or replace macro time_from_parts(parts) as case
    when parts.m::integer > 59 or try_cast(parts.s as integer) > 59 then null
    when parts.half = '' then try(make_time(parts.h::integer, parts.m::integer, coalesce(try_cast(parts.s as integer), 0)))
    when parts.h::integer between 1 and 12 then make_time(
        parts.h::integer % 12 + if(parts.half = 'p', 12, 0), parts.m::integer, coalesce(try_cast(parts.s as integer), 0)
    )
end;

-- 7:00 PM, 7 pm, 19:00:00, 1900, 700, a time after a date, or Excel's fraction of a day.
create or replace macro to_time(cell) as case
    when regexp_full_match(cell::varchar, '0?\.\d{3,}')
        then time '00:00' + to_seconds(round(try_cast(cell as double) * 86400))
    else try(time_from_parts(regexp_extract(
        regexp_replace(lower(cell::varchar), '^(\d{1,2}) ?([ap])', '\1:00\2'),
        '^(?:\S+[/-]\d+[ t])?(\d{1,2}):?(\d\d)(?::(\d\d)(?:\.\d+)?)? ?(?:([ap])\.?m?\.?)?$',
        ['h', 'm', 's', 'half']
    )))
end;

-- Half of the last digit written: how far rounding may have moved a number.
create or replace macro rounding_error(cell, mark) as
0.5 * pow(10, -length(regexp_extract(cell, if(mark = 'comma', ',(\d+)$', '\.(\d+)$'), 1)));
