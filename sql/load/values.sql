-- Turning a cell's text into a value. Each macro gives null for text that it cannot read in full.
-- A mapping's SQL may use them too.

-- Trims spaces of every kind.
create or replace macro trimmed(cell) as regexp_replace(
    cell, '^[\s\pZ\x{200b}\x{feff}]+|[\s\pZ\x{200b}\x{feff}]+$', '', 'g'
);

-- Trims, and makes null the usual words for "no value" and ruled lines. The first case is only a short cut.
-- Text that looks the same must be the same, so no-break spaces and macOS's separate accents are made plain.
create or replace macro clean(cell) as case
    when cell = '' then null
    when regexp_full_match(cell, '[0-9A-MO-Za-mo-z]([ -~]*[!-~])?') then cell
    when not regexp_full_match(trimmed(cell), '(?i)|#?n/a|na|null|nan|\\n|\.|[-–—=_`]+')
        then nfc_normalize(replace(trimmed(cell), chr(160), ' '))
end;

-- Lower-case words with single spaces, for comparing names.
create or replace macro name_key(cell) as trim(regexp_replace(lower(cell), '[^\pL\pN?]+', ' ', 'g'));

create or replace macro point_decimal(cell) as case
    when regexp_full_match(cell, '[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?') then try_cast(cell as double)
    when regexp_full_match(cell, '[+-]?[1-9]\d{0,2}([, ''\x{a0}\x{202f}]\d{3})+(\.\d*)?')
        then try_cast(regexp_replace(cell, '[^0-9.-]', '', 'g') as double)
end;

-- A one-item list lets a step be written, planned and run only once.
create or replace macro read_number(cell, mark) as list_transform(
    [translate(cell::varchar, if(mark = 'comma', '−,.', '−'), if(mark = 'comma', '-.,', '-'))],
    lambda with_point: point_decimal(with_point)
)[1];

-- In a mapping, the defaults of to_number and to_date give way to the conventions of the file being read.
create or replace macro to_number(cell, mark := 'point') as read_number(cell, mark);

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

create or replace macro year_month_day(words, day_order) as case
    when len(words) != 3 then null
    when length(words[1]) = 4 and words[1] < 'a' then words
    when words[1] >= 'a' then [words[3], words[1], words[2]]
    when day_order = 'ymd' and length(words[3]) != 4 then words
    when words[2] >= 'a' or day_order = 'dmy' then [words[3], words[2], words[1]]
    when day_order = 'mdy' then [words[3], words[1], words[2]]
end;

create or replace macro read_date(cell, day_order) as case
    -- Excel's day numbers, 1927 to 2118.
    when regexp_full_match(cell::varchar, '[1-7]\d{4}(\.\d+)?')
        then date '1899-12-30' + try_cast(left(cell::varchar, 5) as integer)
    when regexp_full_match(cell::varchar, '(19|20)\d{6}') then try_strptime(cell::varchar, '%Y%m%d')::date
    else list_transform(
        list_transform([date_words(cell::varchar)], lambda words: year_month_day(words, day_order)),
        lambda ymd: date_from_parts(ymd[1], ymd[2], ymd[3])
    )[1]
end;

create or replace macro to_date(cell, day_order := 'mdy') as read_date(cell, day_order);

-- 7 pm, 700, 700.0 and 7h00 get their colon. 113:00 has its own, so it stays hour 113.
create or replace macro with_colon(cell) as regexp_replace(
    regexp_replace(cell, '^(\d{1,2})\pZ?([ap])', '\1:00\2'), '^(\d{1,2})h?(\d\d)(?:\.0)?(\pZ?[ap].*)?$', '\1:\2\3'
);

create or replace macro time_parts(cell) as regexp_extract(
    cell,
    '^(?:\S+[/.-]\d+[ t])?(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?\pZ?(?:([ap])\.?m?\.?)?$',
    ['h', 'm', 's', 'half']
);

create or replace macro time_from_parts(parts) as case
    when parts.m::integer > 59 or try_cast(parts.s as integer) > 59 then null
    when parts.half = '' or parts.h::integer between 1 and 12 then make_time(
        if(parts.half = '', parts.h::integer, parts.h::integer % 12 + if(parts.half = 'p', 12, 0)),
        parts.m::integer,
        coalesce(try_cast(parts.s as integer), 0)
    )
end;

-- 7:00 PM, 7 pm, 19:00:00, 1900, 700, a time after a date, or Excel's fraction of a day.
create or replace macro to_time(cell) as case
    when regexp_full_match(cell::varchar, '(0?|[1-7]\d{4})[.,](\d{3,}|25|5|75)')
        then time '00:00' + to_seconds(round(try_cast(replace(cell::varchar, ',', '.') as double) % 1 * 86400))
    else list_transform(
        [time_parts(with_colon(lower(cell::varchar)))],
        lambda parts: try(time_from_parts(parts))
    )[1]
end;

-- Half of the last digit written: how far rounding may have moved a number.
create or replace macro rounding_error(cell, mark) as
0.5 * pow(10, -length(regexp_extract(cell, if(mark = 'comma', ',(\d+)$', '\.(\d+)$'), 1)));
