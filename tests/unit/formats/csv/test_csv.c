#include "cohil/formats/csv.h"
#include "plant/rig.h"

static bool read_csv(const char *text, const char *options, struct curve *curve,
                     struct error *error)
{
    const char *spec =
        arena_printf(fixture_arena(), "{file: \"%s\", %s}", fixture_file("a.csv", text), options);
    enum dimension dimension = DIM_VOLTAGE;

    return csv_read_recording(fixture_arena(), fixture_doc(spec), curve, &dimension, error);
}

#define UNITS "unit: V, time-unit: s"

/* Each is 1.5 V at first and 2.25 V half a second later. */
static const struct {
    const char *text, *options;
} spellings[] = {
    {"time [s],lever [V]\n0,1.5\n0.5,2.25\n", ""},
    {"time (ms);lever (mV)\r\n100;1500\r\n600;2250", ""},
    {"\xEF\xBB\xBFtime [s];lever [V];\n0;1,5;\n;;\n0,5;2,25;\n\n", ""},
    {"time [\xB5s]\tlever [V]\r0\t1,5\r5e5\t2,25\r", ""},
    {"\"time [s]\",\"a, \"\"b\"\"\n [V]\"\n\"0\",\"1,5\"\n\"0,5\",\"2,25\"\n", ""},
    {"sep=|\ntime|lever\n0|1.5\n0.5|2.25\n", UNITS},
    {"0 1,5\n  0,5   2,25  \n", UNITS},
    {"lever [V],time [s]\n1.5,0\n2.25,0.5\n", ""},
    {"0, 1.5\n0.5 , 2.25\n", UNITS},
    {"Test 7, cold\n\n# logger 3\ntime,lever\ns,V\n0,1.5\n# pause\n0.5,2.25\n", ""},
    {"time,lever\n[s],[V]\n0,1.5\n0.5,2.25\n", ""},
    {"note,Lever [V],t [s]\nstart,1.5,0\nend,2.25,0.5\n", "column: lever, time: t"},
    {"0,9,1.5\n0.2,9,\n0.5,9,2.25\n", "column: 3, " UNITS},
    {"clock;lever [mV]\n12:59:59,75;1.500,0\n13:00:00,25;2.250,0\n", ""},
    {"time [s];lever [mV]\n0;1 500\n0,5;2\xC2\xA0"
     "250\n",
     ""},
    {"when,lever [V]\n2024-02-29 23:59:59.75,1.5\n2024-03-01T00:00:00.25Z,2.25\n", ""},
    {"time [s];lever [V]\n0;1.500\n0.5;2.250\n", ""},
    {"time [s],lever [mV]\n0,\"1,500.0\"\n0.5,\"2,250\"\n", ""},
    {"time [s];lever [mV]\n0;1.500,0\n0,5;2.250\n", ""},
    /* Clock times */
    {"time,lever [V]\n-1:30,1.5\n-1:29.5,2.25\n", ""},
    {"time,lever [V]\n-0:00:00.25,1.5\n+0:00:00.25,2.25\n", ""},
    {"time;lever [V]\n\xE2\x88\x92"
     "0:00,5;1,5\n0:00;2,25\n",
     ""},
    {"time,lever [V]\n12:00:01:750,1.5\n12:00:02:250,2.25\n", ""},
    {"time,lever [V]\n23:59:59.75,1.5\n00:00:00.25,2.25\n", ""},
    {"time,lever [V]\n11:59:59.75 AM,1.5\n12:00:00.25 PM,2.25\n", ""},
    {"time,lever [V]\n12:59:59.75 PM,1.5\n1:00:00.25 PM,2.25\n", ""},
    {"time,lever [V]\n2024-10-27T02:59:59.75+02:00,1.5\n2024-10-27T02:00:00.25+01:00,2.25\n", ""},
    {"Zeit;lever [V]\n29.02.2024 23:59:59,75;1,5\n01.03.2024 00:00:00,25;2,25\n", ""},
    {"time,lever [V]\n01/03/2024 12:00:00,1.5\n01/03/2024 12:00:00.5,2.25\n", ""},
    {"time,lever [V]\n29 Feb 2024 23:59:59.75,1.5\n1 Mar 2024 00:00:00.25,2.25\n", ""},
    {"time,lever\n,V\n12:00:00,1.5\n12:00:00.5,2.25\n", ""},
    /* Remarks */
    {"```csv\nnote,lever [V],time [s]\na,1.5,0\nb,2.25,0.5\n```\n", ""},
    {"note,lever [V],time [s]\na,1.5,0\nb,2.25,0.5\nTotal,3.75,0.5\n", ""},
    {"time [s],note,lever [V]\n0,,1.5\n0.5,,2.25\n", ""},
    {"time [s],lever [V],note\n0,1.5,start\n0.5,2.25,stop; done\n", ""},
    {"time [s],lever [V],note\n0,1.5,a|b\n0.5,2.25,c\td; 3;4\n", ""},
    {"time [s],lever [V],note\n0,1.5,\n0.5,2.25,hot, wet\n", ""},
    {"time [s]\tlever [V]\tnote\n0\t1,5\t\n0,5\t2,25\tstop; done\n", ""},
    {"time [s] lever [V]\n0 1.5\n0.5 2.25 ; done\n", "time: 1, column: 2, " UNITS},
    {"Run 3; cold\nnote,time [s],lever [V]\nrest,0,1.5\nfull,0.5,2.25\n", ""},
    /* The time is not first */
    {"note,lever [V],time [s]\nrest,1.5,0\nfull,2.25,0.5\n", ""},
    {"n,time [ms],lever [V]\n1,0,1.5\n2,500,2.25\n", ""},
    {"n,time,lever\n1,0,1.5\n2,0.5,2.25\n", UNITS},
    {"lever,time\n1.5,0\n2.25,0.5\n", UNITS},
    {"n,lever [V],coil [A],time [s]\n1,1.5,0.1,0\n2,2.25,0.2,0.5\n", ""},
    {"lever [V],pulse [ms],time [s]\n1.5,7,0\n2.25,7,0.5\n", ""},
    {"date,clock,lever [V]\n2024-03-01,12:00:00,1.5\n2024-03-01,12:00:00.5,2.25\n", ""},
    {"time [s],note,lever [V]\n0,rest,1.5\n0.5,full,2.25\n", ""},
    {"Index,Elapsed Time,lever\n1,0,1.5\n2,0.5,2.25\n", UNITS},
    {"No.,t/ms,lever [V]\n1,0,1.5\n2,500,2.25\n", ""},
    /* Loggers */
    {"time,sample,other\n0,1.5,7\n0.5,2.25,7\n", UNITS},
    {"timestamp,record,lever\n12:00:00,0,1.5\n12:00:00.5,1,2.25\n", "unit: V"},
    {"Date,Time,ms,u [V]\n2024-03-01,12:00:00,750,1.5\n2024-03-01,12:00:01,250,2.25\n", ""},
    {"n,time,lever\n-,ms,V\n1,0,1.5\n2,500,2.25\n", ""},
    {"time,lever\n-,V\n12:00:00,1.5\n12:00:00.5,2.25\n", ""},
    {"time,lever\n-,V\n0,1.5\n0.5,2.25\n", "time-unit: s"},
    {"time,lever\ns,-\n0,1.5\n0.5,2.25\n", "unit: V"},
    {"t / ms;U/mV\n0;1500\n500;2250\n", ""},
    {"time_ms,lever_mV\n0,1500\n500,2250\n", ""},
    {"2024-03-01 12:00:00\ntime [s],u [V]\n0,1.5\n0.5,2.25\n", ""},
    {"tijd;u [V]\n01-03-2024 12:00:00;1,5\n01-03-2024 12:00:00,5;2,25\n", ""},
    {"Zeit;u [V]\n01.03.24 12:00:00;1,5\n01.03.24 12:00:00,5;2,25\n", ""},
    {"t,u [V]\n\"3/25/2024, 1:00:00 PM\",1.5\n\"3/25/2024, 1:00:00.5 PM\",2.25\n", ""},
    {"t,u [V]\n2024-03-01 12:00:00 UTC,1.5\n2024-03-01 12:00:00.5 UTC,2.25\n", ""},
    /* Scopes */
    {"Model,X\nVertical Scale,1,2\nLabel,,\nTIME,CH1,CH2\n-0.5,1.5,0\n0,2.25,0\n", UNITS},
    {"Segments,1,SegmentSize,2\nTime,Ampl\n-0.5,1.5\n0,2.25\n", UNITS},
    {"in s,C1 in V\n0,1.5\n0.5,2.25\n", ""},
    {"time [s],1,2\n0,1.5,0\n0.5,2.25,0\n", "unit: V"},
    {"x-axis,1,2\nsecond,Volt,Volt\n-250.0E-03,+1.5E+00,0\n+250.0E-03,+2.25E+00,0\n", ""},
    {"Record Length,2\nSource,CH1\nSecond,Volt\n-0.25,1.5\n0.25,2.25\n", ""},
    {"X,CH1,Start,Increment,\nSequence,Volt,-2.5e-01,5e-01\n0,1.5e+00,\n1,2.25e+00,\n", ""},
};

START_TEST(every_usual_spelling_reads_the_same)
{
    struct curve curve;
    struct error error;

    if (!read_csv(spellings[_i].text, spellings[_i].options, &curve, &error))
        ck_abort_msg("%s", error.text);
    ck_assert_uint_eq(curve.count, 2);
    ck_assert_double_eq(curve.points[0].x, 0);
    ck_assert_double_eq(curve.points[1].x, 500);
    ck_assert_double_eq_tol(curve.points[0].y, 1.5, 1e-12);
    ck_assert_double_eq_tol(curve.points[1].y, 2.25, 1e-12);
}
END_TEST

static const struct {
    const char *text, *options, *message;
} mistakes[] = {
    {"", UNITS, "a.csv: there is no row of plain numbers"},
    {"t,u\n0 s,1\n1 s,2\n", UNITS, "a unit belongs in the heading"},
    {"t,u\nabout 0,1\n1,2\n", UNITS, "a.csv:2:1: expected a number, not 'about 0'"},
    {"0,1\n1,x\n", UNITS, "a.csv:2:3: expected a number, not 'x'"},
    {"0,nan\n", UNITS, "a.csv:1:3: expected a number"},
    {"t,u\n#DIV/0!,1\n1,2\n", UNITS, "a.csv:2:1: expected a number, not '#DIV/0!'"},
    {"0;1\n#N/A;1\n1;2\n", UNITS, "a.csv:2:1: expected a number, not '#N/A'"},
    {"t,u\nNaN,1\n1,2\n", UNITS, "a.csv:2:1: expected a number, not 'NaN'"},
    {"t,u\n,1\n1,2\n", UNITS, "a.csv:2:1: expected a number, not ''"},
    {"0,1e99\n", UNITS, "too large"},
    {"0,1\n2,1\n1,1\n", UNITS, "a.csv:3:1: the time runs backwards"},
    {"0;1.000\n1;999,5\n", UNITS, "a.csv:2:3: '999,5' has the decimal mark ','"},
    {"0,0;1.500\n", UNITS, "a.csv:1:5: '1.500' has the decimal mark '.'"},
    {"t,u\n0,1,5\n", UNITS, "a.csv:2:5: this row has more cells"},
    {"0,1\n1\n2,3\n", UNITS, "a.csv:2:1: this row has no column 2"},
    {"0,\n1,\n", UNITS, "column 2 is empty"},
    {"t,lever\n0,1\n", "column: levre, " UNITS, "did you mean 'lever'?"},
    {"t,u [V]\n0,1\n", "", "give 'time-unit'"},
    {"t [s],u [A]\n0,1\n", "", "needs a unit of voltage"},
    {"t,u [V]\n0:00,1\n1:-30,2\n", "", "a.csv:3:1: expected a number, not '1:-30'"},
    {"t,u [V]\n0:00,1\n1:02:03:04,2\n", "", "a.csv:3:1: expected a number, not '1:02:03:04'"},
    {"t,u [V]\n01/03/2024 23:00,1\n02/03/2024 01:00,2\n", "", "a.csv:3:1: the date changes"},
    {"t,u [V]\n01-03-24 23:00,1\n02-03-24 01:00,2\n", "", "a.csv:3:1: the date changes"},
    {"t [s];u [mV]\n0;950\n1;1.250\n", "", "a.csv:3:3: '1.250' seems to part thousands"},
    {"t [ms],u [V]\n500,1\n\"1,000\",2\n", "", "a.csv:3:1: '1,000' seems to part thousands"},
    {"t [s],a [V],b [V]\n0,NaN,1\n", "", "a.csv:2:3: expected a number, not 'NaN'"},
    {"n,u [V],t [s]\nrest,x,0\nfull,2,1\n", "", "a.csv:2:6: expected a number, not 'x'"},
    {"a [V],b [V],t [s]\n1,2,0\n", "", "give 'column'"},
};

START_TEST(a_mistake_is_named_with_its_place)
{
    struct curve curve;
    struct error error;

    ck_assert(!read_csv(mistakes[_i].text, mistakes[_i].options, &curve, &error));
    assert_contains(error.text, mistakes[_i].message);
}
END_TEST

static const char *const ninety_minutes[] = {
    "time [hh:mm],u [V]\n12:00,1\n13:30,2\n",
    "time,u [V]\n2024-03-01 23:00,1\n2024-03-02 00:30,2\n",
    "time,u [V]\n11:00 AM,1\n12:30 PM,2\n",
    "time [mm:ss],u [V]\n0:00,1\n90:00,2\n",
};

START_TEST(two_fields_are_hours_and_minutes_where_the_file_shows_it)
{
    struct curve curve;
    struct error error;

    ck_assert_msg(read_csv(ninety_minutes[_i], "", &curve, &error), "%s", error.text);
    ck_assert_double_eq(curve.points[1].x, 90 * 60 * 1000);
}
END_TEST

START_TEST(a_long_recording_plays_on_a_pin)
{
    struct buffer text = {0};
    struct bench *bench;

    buffer_add_text(&text, "time [ms],lever [mV]\n");
    for (int row = 0; row <= 200000; row++)
        buffer_printf(&text, "%d,%d\n", 10 * row, row % 100);
    bench = rig_bench(arena_printf(fixture_arena(), "pins: {in1: {csv: \"%s\"}}",
                                   fixture_file("long.csv", buffer_text(&text))),
                      "");
    fixture_run(bench, 1235);
    assert_signal(bench, "n.in1", 0.0235);
    buffer_release(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_usual_spelling_reads_the_same, 0, COUNT_OF(spellings));
    tcase_add_loop_test(tests, a_mistake_is_named_with_its_place, 0, COUNT_OF(mistakes));
    tcase_add_loop_test(tests, two_fields_are_hours_and_minutes_where_the_file_shows_it, 0,
                        COUNT_OF(ninety_minutes));
    tcase_add_test(tests, a_long_recording_plays_on_a_pin);
}
