"""Tests as files, arrays and frames."""

import numpy as np
import pytest

import flowstress as fs

QUICK = {"model": "voce", "starts": 2}


@pytest.fixture
def frame(need, example):
    pandas = need("pandas")
    listed = pandas.read_csv(example / "tests.csv")
    parts = [
        pandas.read_csv(example / row.file, comment="#").assign(
            temperature_K=row.temperature_K, strain_rate_per_s=row.strain_rate_per_s, test=row.file
        )
        for row in listed.itertuples()
    ]
    return pandas.concat(parts)


def test_files_frames_and_arrays_give_one_fit(example, frame):
    arrays = [
        fs.Test(
            rows.true_strain,
            rows.true_stress_MPa,
            temperature=rows.temperature_K.iloc[0],
            rate=rows.strain_rate_per_s.iloc[0],
        )
        for _, rows in frame.groupby("test", sort=False)
    ]
    columns = {name: frame[name].to_numpy() for name in frame if name != "test"}
    expected = fs.fit(example, metal="ofhc-copper", min_strain="3%", **QUICK)
    for tests in (frame, arrays, columns):
        fit = fs.fit(tests, metal="ofhc-copper", min_strain="3%", **QUICK)
        assert (fit.rms, fit.parameters) == (expected.rms, expected.parameters)


def test_columns_name_their_units_and_measure():
    table = {"plastic_strain": [0.1, 0.2], "stress": [200, 250], "temperature_C": 25, "rate": 1}
    (test,) = fs.read_tests(table | {"weight": 2}, metal="ofhc-copper", min_strain=0)
    assert (test.temperature, test.strain_measure, test.weight) == (298.15, "plastic", 2)


def test_a_logged_temperature_is_not_taken_for_many_tests(frame):
    warming = frame.assign(temperature_K=frame.temperature_K + frame.true_strain)
    with pytest.raises(fs.InputError, match="nominal conditions"):
        fs.read_tests(warming, metal="ofhc-copper")


def test_chosen_tests_keep_their_texture(example, tmp_path):
    listed = tmp_path / "tests.csv"
    listed.write_text(
        f"file,temperature_K,strain_rate_per_s,texture,direction\n{example}/298K-5.csv,298,5,cube,RD"
    )
    textured = fs.read_tests(listed, metal="ofhc-copper")
    chosen = fs.score("ofhc-copper", [test for test in textured if test.rate > 1])
    assert chosen.rms == fs.score("ofhc-copper", listed).rms
    (test,) = textured
    bare = fs.Test(test.strain, test.stress, temperature=298, rate=5)
    assert chosen.rms > 2 * fs.score("ofhc-copper", bare).rms


def test_the_model_stresses_belong_to_the_points_used(fitted):
    for test, stress, entry in zip(fitted.data, fitted.stress, fitted.tests, strict=True):
        assert np.sqrt(np.mean((stress - test.stress) ** 2)) == pytest.approx(entry["rms_MPa"])
