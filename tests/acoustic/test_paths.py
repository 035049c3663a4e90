"""Paths, arms and groups: where the rendered sound comes from, against the equations."""
import itertools

import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator
from scipy.spatial.distance import pdist

from support.motion import at, from_polar, locate, polar, turned
from support.rooms import faded_sine, pitch_track, speed_of_sound
from support.sound import click_level

MILLIMETRES = 0.003
KEYFRAMES = np.array([[0, -2, 1, 0], [0.2, -2, 1, 0], [0.5, 0, 3, 1], [0.6, 1, 2.5, 1.2],
                      [1, 3, -1, 0], [1.2, 3, -1, 0]])


def path(*settings, owner="/source/1"):
    return [f"{owner}/path/{setting}" for setting in (*settings, "play 1")]


def points(keyframes):
    return "points " + " ".join(map(str, np.ravel(keyframes)))


def assert_follows(track, expected, tolerance=MILLIMETRES):
    times, places = track
    error = np.linalg.norm(places - expected(times), axis=-1).max()
    print(f"{1000 * error:.2f} mm")
    assert error < tolerance


def circle(turns, radius=1):
    return from_polar(360 * turns, 0, np.full(len(turns), radius))


@pytest.mark.parametrize("rate, period", [(48000, 128), (44100, 37)])
def test_a_circling_source_is_where_the_equation_says(render, rate, period):
    settings = path("shape circle", "duration 2", "scale 3 2 1", "ypr 30 20 10", "shift 0.5 0 1")
    track, = locate(render, 2.5, *settings, rate=rate, options=("--period", period))
    assert_follows(track, lambda time: turned(30, 20, 10).apply(circle(time / 2) * [3, 2, 1])
                   + [0.5, 0, 1])


def test_a_start_is_not_rounded_to_its_tick(render):
    (times, places), = locate(render, 0.6, "/source/1/path/shape circle",
                              "/source/1/path/duration 1", score=["0.1013 /source/1/path/play 1"])
    late = times > 0.15
    assert_follows((times[late], places[late]), lambda time: circle(time - 0.1013), 0.0005)


def test_the_other_generators_and_their_speeds(render):
    spiral, figure, backwards = locate(
        render, 1.9, *path("shape spiral", "spiral 1 3 -1 2", "turns -1.5", "duration 2"),
        *path("shape lissajous", "ratios 0.5 0.7 0.2", "phases 90 0 30", "duration 1",
              "shift 0 3 0", owner="/source/2"),
        *path("shape circle", "speed -2.5", "seek 2.5", owner="/source/3"), count=3)
    assert_follows(spiral, lambda time: from_polar(-270 * time, 0, 1 + time)
                   + np.outer(1.5 * time - 1, [0, 0, 1]))
    assert_follows(figure, lambda time: [0, 3, 0] + np.sin(
        2 * np.pi * np.outer(time, [0.5, 0.7, 0.2]) + np.radians([90, 0, 30])))
    assert_follows(backwards, lambda time: circle(0.25 - time / 4))


def test_keyframes_are_joined_straight_or_by_a_spline_in_either_form(render, tmp_path):
    helix = np.array([[0, 0, 0, 1], [1.2, 400, 40, 2]])
    np.savetxt(tmp_path / "helix.csv", helix, delimiter=",", header="time,azim,elev,dist",
               comments="")
    straight, spline, written, read = locate(
        render, 1.15, *path(points(KEYFRAMES)),
        *path(points(KEYFRAMES), "curve spline", owner="/source/2"),
        *path(points(helix), "form aed", owner="/source/3"),
        *path(f"file {tmp_path / 'helix.csv'}", owner="/source/4"), count=4)
    keyframes = (KEYFRAMES[:, 0], KEYFRAMES[:, 1:])
    # The smoothing of the gains rounds a corner.
    assert_follows(straight, lambda time: at(keyframes, time), 0.01)
    assert_follows(spline, PchipInterpolator(*keyframes))
    for track in (written, read):
        assert_follows(track, lambda time: from_polar(*at((helix[:, 0], helix[:, 1:]), time).T))


def test_once_loop_and_back_and_forth(render):
    line = points([[0, -1, 2, 0], [4, 1, 2, 0]])
    modes = [path(line, "duration 0.4", f"mode {mode}", owner=f"/source/{n}")
             for n, mode in enumerate(["once", "loop", "bounce"], 1)]
    tracks = locate(render, 1.5, *itertools.chain(*modes), count=3,
                    score=["1 /source/1/path/play 1"])
    across = [at(track, [0.1, 0.5, 0.7, 0.9, 1.3])[:, 0] for track in tracks]
    assert np.allclose(across, [[-0.5, 1, 1, 1, 0.5], [-0.5, -0.5, 0.5, -0.5, -0.5],
                                [-0.5, 0.5, -0.5, -0.5, 0.5]], atol=MILLIMETRES)


def test_a_closed_spline_goes_through_its_start_at_speed(render):
    square = [[0, 0, 2, 0], [0.25, 2, 0, 0], [0.5, 0, -2, 0], [0.75, -2, 0, 0], [1, 0, 2, 0]]
    track, = locate(render, 1.2, *path(points(square), "curve spline"))
    moments = np.linspace(0.4, 0.6, 50)
    assert np.allclose(at(track, moments + 0.5), -at(track, moments), atol=MILLIMETRES)


def test_a_random_path_keeps_to_its_zone_and_its_seed(render):
    def wander(*settings, **options):
        return locate(render, 2, *path("shape random", "duration 0.04", "curve spline", "form aed",
                                       "zone 30 100 -10 20 2 4", *settings, owner="/source/*"),
                      count=2, **options)
    first, second = wander()
    for coordinate, (low, high) in zip(polar(first[1]), [(30, 100), (-10, 20), (2, 4)]):
        shares = (coordinate - low) / (high - low)
        assert -0.001 < shares.min() < 0.15 and 0.85 < shares.max() < 1.001
    assert np.abs(first[1] - second[1]).max() > 1
    assert np.allclose(wander(options=("--period", 1000))[0][1], first[1], atol=1e-4)
    assert np.abs(wander("seed 2")[0][1] - first[1]).max() > 1


def test_a_position_takes_the_source_off_its_path_from_where_it_is(render):
    track, = locate(render, 2, *path("shape circle", "duration 2", "scale 2"), score=[
        "0.5 /source/1/xyz 2 3 0 0.3", "1 /source/1/path/play 1 0.2", "1.5 /source/1/path/play 0",
        "1.7 /source/1/path/active 0"])
    expected = {0.65: [2, 1.5, 0], 0.9: [2, 3, 0], 1.25: circle(np.array([0.375]), 2)[0],
                1.6: [0, -2, 0], 1.9: [2, 3, 0]}
    assert np.allclose(at(track, list(expected)), list(expected.values()), atol=0.015)
    steps = np.diff(at(track, np.arange(0.1, 1.7, 0.001)), axis=0)
    assert np.linalg.norm(steps, axis=1).max() < 0.03


def test_the_arm_turns_about_its_tip_on_three_axes(render):
    track, = locate(render, 1.5, *path(points([[0, -3, 3, 0], [2, 3, 3, 0]])),
                    "/source/1/arm/xyz 0.5 1 0", "/source/1/arm/ypr 10 0 40",
                    "/source/1/arm/spin 200 -70 110")
    assert_follows(track, lambda time: np.outer(time, [3, 0, 0]) + [-3, 3, 0] + turned(
        10 + 200 * time, -70 * time, 40 + 110 * time).apply([0.5, 1, 0]))


def members(count):
    return "/group/1/sources " + " ".join(str(n + 1) for n in range(count))


# Each with its shortest distance between vertices at a size of 1, and how many pairs have that.
@pytest.mark.parametrize("shape, count, edge, edges", [
    ("line", 5, 0.5, 4), ("polygon", 5, 2 * np.sin(np.pi / 5), 5),
    ("tetrahedron", 4, (8 / 3) ** 0.5, 6), ("cube", 8, (4 / 3) ** 0.5, 12),
    ("octahedron", 6, 2 ** 0.5, 12), ("dodecahedron", 20, (5 ** 0.5 - 1) / 3 ** 0.5, 30),
    ("icosahedron", 12, 1 / np.sin(2 * np.pi / 5), 30)])
def test_a_group_keeps_its_shape_as_it_spins_swells_and_travels(render, shape, count, edge, edges):
    tracks = locate(render, 0.8, members(count), f"/group/1/shape {shape}", "/group/1/size 1.5",
                    "/group/1/spin 100 40 -60", "/group/1/swell/depth 0.3",
                    "/group/1/swell/period 1",
                    *path("shape circle", "scale 4", "duration 4", owner="/group/1"), count=count)
    moments = np.linspace(0.05, 0.75, 15)
    places = np.stack([at(track, moments) for track in tracks], 1)
    assert np.allclose(places.mean(1), circle(moments / 4, 4), atol=MILLIMETRES)
    sizes = 1.5 * (1 + 0.3 * np.sin(2 * np.pi * moments))
    figures = np.array([turned(100 * time, 40 * time, -60 * time).inv().apply(each - each.mean(0))
                        for time, each in zip(moments, places)]) / sizes[:, None, None]
    print(f"{1000 * np.abs(figures - figures[0]).max():.2f} mm")
    assert np.allclose(figures, figures[0], atol=MILLIMETRES)
    distances = pdist(figures[0])
    assert np.sum(np.abs(distances - edge) < MILLIMETRES) == edges == np.sum(distances < 1.1 * edge)


@pytest.mark.parametrize("pivot", ["middle", "centre"])
def test_a_free_group_takes_its_members_as_they_stand(render, pivot):
    stands = np.array([[-1, 3, 0], [2, 3, 1], [0, 5, 0]])
    tracks = locate(render, 1, members(3), f"/group/1/pivot {pivot}", "/group/1/spin 90 0 0",
                    "/group/1/size 2 1", "/group/1/xyz 0 0 2 1", count=3,
                    *["/source/{}/xyz {} {} {}".format(n, *xyz) for n, xyz in enumerate(stands, 1)])
    middle = stands.mean(0) * (pivot == "middle")
    for stand, track in zip(stands, tracks):
        assert_follows(track, lambda time: middle + np.outer(time, [0, 0, 2]) + turned(
            90 * time, 0, 0).apply(np.outer(1 + time, stand - middle)))


def test_a_cue_carries_sources_into_a_group_and_another_takes_one_away(render, tmp_path):
    (tmp_path / "show.yaml").write_text("""
        source: {1: {xyz: [0, 4, 0]}}
        cues:
          - {time: 0.4, group: {1: {sources: [1, 2], shape: line, xyz: [0, 2, 0]}}}
          - {group: {2: {sources: 2, shape: polygon, size: 3}}}""")
    first, second = locate(render, 1, count=2, options=[tmp_path / "show.yaml"],
                           score=["0.2 /cue/next", "0.8 /cue/next"])
    assert np.allclose(at(first, [0.1, 0.4, 0.7, 0.9]),
                       [[0, 4, 0], [-0.5, 3, 0], [-1, 2, 0], [0, 2, 0]], atol=0.02)
    assert np.allclose(at(second, [0.7, 0.9]), [[1, 2, 0], [0, 3, 0]], atol=MILLIMETRES)


def test_a_recall_puts_back_what_has_run_on(render, tmp_path):
    (tmp_path / "still.yaml").write_text("source: {1: {arm: {spin: [0, 0, 0], ypr: [0, 0, 0]}}}")
    (tmp_path / "other.yaml").write_text("master: {gain: 0}")
    track, = locate(render, 1, "/source/1/arm/xyz 0 1 0", "/source/1/arm/spin 90 0 0",
                    score=["0.3 /scene/recall other", "0.7 /scene/recall still"])
    assert np.allclose(at(track, [0.6, 0.9]), [[0, 1, 0] + from_polar(54, 0, 1), [0, 2, 0]],
                       atol=MILLIMETRES)


def test_doppler_follows_a_path_exactly_and_does_not_chirp_at_a_jump(render):
    heard = render(faded_sine(3, 1000), "stereo", "/source/1/doppler 1", "/source/1/rolloff 0",
                   "/source/1/air 0", *path(points([[0, 0, 10, 0], [1, 0, 30, 0]]), "scale 2"),
                   options=("--tail", 0))[:, 0]
    pitches = pitch_track(heard)
    expected = 1000 * speed_of_sound() / (speed_of_sound() + 40)
    for second in (0, 1, 2):
        assert np.allclose(pitches[50 * second + 8:50 * second + 45], expected, rtol=0.001)
    assert click_level(heard[4800:, None]) < -60


CHANGES = [
    "path/shape circle", "path/play 1", "path/seek 3", "path/scale 5 1 2", "path/shape spiral",
    "path/mode bounce", "path/speed 9", "path/shape random", "path/seed 7", "path/duration 0.2",
    "path/speed 1", "path/form aed", "azim 120", "arm/xyz 2 0 0", "arm/spin 400 0 90",
    "path/shape points", "path/" + points([[0, -3, 1, 0], [0.1, 3, 1, 0]]), "path/mode loop",
    "path/play 1", "path/ypr 180 0 0", "path/points none", "follow/register/active 1",
    "follow/1/to x", "follow/1/from level", "follow/1/to elev", "follow/register/active 0",
]


@pytest.mark.parametrize("smoothing, layout, room", [(0.02, "octagon", 0), (0, "cube", 1)])
def test_no_change_of_motion_clicks(render, smoothing, layout, room):
    changes = [*(f"/source/1/{change}" for change in CHANGES), members(3), "/group/1/shape cube",
               "/group/1/size 6", "/group/1/active 0", "/group/2/sources 1", "/group/2/xyz 4 0 0"]
    heard = render(faded_sine(2.6), layout, f"/smoothing {smoothing}", f"/room/order {room}",
                   f"/source/1/doppler {room}", options=("--tail", 0),
                   score=[f"{0.1 + 0.0753 * n} {change}" for n, change in enumerate(changes)])
    print(f"{click_level(heard):.1f} dB")
    assert click_level(heard) < -60


LINE = points([[0, -3, 2, 0], [0.2, 3, 2, 0]])


def test_a_loop_returns_in_its_own_time_while_the_source_glides_onto_it(render):
    track, = locate(render, 1.2, f"/source/1/path/{LINE}", "/source/1/xyz -3 2 0",
                    score=["0.1 /source/1/path/play 1 5"])
    # The glide begins with the way of its first tick and a half, at 30 m/s.
    assert np.allclose(at(track, [0.2, 0.6, 1]), [0, 2, 0], atol=0.125)


@pytest.mark.parametrize("score, expected", [
    (["0.1 /source/1/x 0", f"0.2 /source/1/path/{LINE}", "0.3 /source/1/path/mode bounce"], -1.5),
    (["0.1 /source/1/x 0", "0.2 /source/1/path/seek 0.1", "0.3 /source/1/path/mode loop"], 1.5),
    (["0.4 /source/1/path/speed -1"], 1.9), ([], -1.5)])
def test_play_goes_on_from_the_right_place_whatever_was_set_before(render, score, expected):
    track, = locate(render, 0.5, *path(LINE, "mode once"),
                    score=[*score, "0.4 /source/1/path/play 1"])
    assert at(track, 0.45)[0] == pytest.approx(expected, abs=0.1)


def test_a_recall_frees_a_group_in_its_time_and_finds_its_place_in_a_slower_path(render, tmp_path):
    (tmp_path / "slow.yaml").write_text(
        "{sources: 2, source: {2: {path: {shape: circle, duration: 8, seek: 1, active: 1}}}}")
    member, traveller = locate(
        render, 0.6, "/group/1/sources 1", "/group/1/xyz 4 0 0", "/source/2/path/shape circle",
        "/source/2/path/duration 4", "/source/2/path/seek 1", "/source/2/path/active 1",
        count=2, score=["0.1 /scene/recall slow 0.2", "0.35 /group/1/xyz 0 2 0",
                        "0.4 /group/1/sources 1 in 0.2"])
    assert np.allclose(at(member, [0.2, 0.34, 0.5]), [[2, 1, 0], [0, 1, 0], [0, 2, 0]], atol=0.05)
    assert np.allclose(at(traveller, 0.5), from_polar(45, 0, 1), atol=MILLIMETRES)


def test_a_path_has_the_delay_for_where_its_glide_starts(render):
    click = np.r_[np.zeros(24000), 1]
    heard = render(click, "stereo", "/source/1/doppler 1", "/source/1/path/shape circle", score=[
        "0.1 /source/1/path/scale 100", "0.1 /source/1/path/scale 1 10",
        "0.1 /source/1/path/play 1"])
    metres = (np.abs(heard).sum(1).argmax() / 48000 - 0.5) * speed_of_sound()
    assert metres == pytest.approx(96, abs=0.1)


def test_the_return_of_an_open_loop_goes_round_the_listener(render):
    heard = render(faded_sine(0.6), "octagon", "/source/1/air 0",
                   *path("form aed", points([[0, -90, 0, 10], [0.25, 90, 0, 10]])))
    assert np.linalg.norm(heard, axis=1).max() < 1.01 * 0.25 / 10
