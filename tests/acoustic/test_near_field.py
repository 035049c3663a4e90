"""The two models of a head, near sources, and a head that turns."""
import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from support import hrtf_sets
from support.hrtf_sets import response_at, sphere
from support.product import NO_AIR
from support.sofa import write_sofa
from support.sound import band_levels, decibels, interaural_delay, largest_error, unit_vector

RAW = "/binaural/eq none"
ANGLES = [0, 90, 150, 180]
LEFT, RIGHT = 0, 1


@pytest.mark.parametrize("rate", [44100, 96000])
def test_the_sphere_has_the_reference_values(render, rate):
    reference = {(0.2, 1000): [9.00, -1.36, -5.61, -4.25], (1, 1000): [4.57, 0.67, -1.79, -0.22],
                 (1, 10000): [6.74, 1.79, -11.91, -2.32]}
    heard = render.responses([(90 - angle, 0, distance) for distance, _ in reference
                              for angle in ANGLES], RAW, "/binaural/hrtf sphere", rate=rate)
    for ((distance, hertz), values), ours in zip(reference.items(), heard.reshape(3, 4, 2, -1)):
        derived = [decibels(sphere(hertz, distance, angle))[0] for angle in ANGLES]
        levels = decibels(response_at(ours[:, RIGHT], [hertz], rate))[:, 0]
        print(f"{np.abs(levels - values).max():.2f} dB")
        assert derived == pytest.approx(values, abs=0.03)
        assert levels == pytest.approx(values, abs=0.2)


@pytest.mark.parametrize("radius", [0.0875, 0.06, 0.11])
def test_the_sphere_between_its_points_and_at_other_radii(render, radius):
    places = [(37, 22, 0.43), (-112, -48, 0.28), (171, 5, 0.8), (-80, 0, 3), (8, 77, 0.6)]
    heard = render.responses(places, RAW, NO_AIR, "/source/*/rolloff 0", "/binaural/hrtf sphere",
                             f"/binaural/head {radius}")
    hertz = np.fft.rfftfreq(256, 1 / 48000)
    for (azimuth, elevation, distance), ours in zip(places, heard):
        angle = np.degrees(np.arccos(unit_vector(azimuth, elevation)[0]))
        spectra = np.array([sphere(np.maximum(hertz, 20), distance, own, radius)
                            for own in (180 - angle, angle)])
        assert decibels(response_at(ours, hertz[1:32])) == \
            pytest.approx(decibels(spectra[:, 1:32]), abs=0.6)
        assert interaural_delay(ours, 48000) == \
            pytest.approx(interaural_delay(np.roll(np.fft.irfft(spectra), 64, 1), 48000), abs=20)


@pytest.mark.parametrize("rate, radius", [(44100, 0.0875), (96000, 0.0875), (48000, 0.07)])
def test_the_structural_model_follows_its_equations_in_level_and_phase(render, rate, radius):
    places = [(0, 0), (30, 0), (90, 0), (-120, 20), (45, -40), (170, 60)]
    heard = render.responses(places, RAW, "/binaural/hrtf structural", f"/binaural/head {radius}",
                             rate=rate)
    hertz = np.arange(100, 12001, 100)
    errors = []
    for (azimuth, elevation), ours in zip(places, response_at(heard, hertz, rate)):
        wanted = np.array([hrtf_sets.structural(hertz, side * azimuth, elevation, rate, radius)
                           for side in (-1, 1)])
        common = np.polyfit(hertz, np.unwrap(np.angle((ours * wanted.conj()).sum(0))), 1)[0]
        errors.append(np.linalg.norm(ours - wanted * np.exp(1j * common * hertz), axis=1)
                      / np.linalg.norm(wanted, axis=1))
    print(f"{decibels(errors).max():.1f} dB")
    assert decibels(errors).max() < -30


def test_the_pinna_echoes_straight_ahead():
    assert hrtf_sets.pinna_delays(0, 0) == pytest.approx([3, 7.536, 10.536, 14.536, 16.536],
                                                         abs=1e-3)


@pytest.mark.parametrize("model", ["structural", "sphere"])
def test_a_model_is_bounded_and_symmetric_everywhere(render, model):
    places = [(azimuth, elevation) for azimuth in (0, 65, 175, 180) for elevation in (-90, 0, 80)]
    heard = render.responses(places + [(-azimuth, elevation) for azimuth, elevation in places],
                             f"/binaural/hrtf {model}")
    assert decibels(np.linalg.norm(heard, axis=(1, 2))) == pytest.approx(0, abs=6)
    assert heard[:12] == pytest.approx(heard[12:, ::-1], abs=2e-3)


def write_sphere(path):
    """With the distance law in its levels, and measured with a loudspeaker that has no bass."""
    positions = [[azimuth, 0, distance] for azimuth in range(0, 360, 30) for distance in (0.2, 1)]
    hertz = np.maximum(np.fft.rfftfreq(512, 1 / 48000), 20)
    spectra = [[sphere(hertz, distance, azimuth + ear) / distance / (1 + 100 / (1j * hertz))
                for ear in (-90, 90)] for azimuth, _, distance in positions]
    return write_sofa(path, positions, np.roll(np.fft.irfft(spectra), 64, -1), rate=48000)


@pytest.mark.parametrize("name", ["kemar", "structural", "sphere", "a file of two distances"])
def test_coming_near_at_the_side_gains_level_difference_as_the_sphere_does(render, tmp_path, name):
    hertz = [50, 100, 200, 300, 500]
    name = name if " " not in name else write_sphere(tmp_path / "h.sofa")
    heard = render.responses([(90, 0, 1), (90, 0, 0.2)], f"/binaural/hrtf {name}")
    gained = np.diff(np.diff(decibels(response_at(heard, hertz)), axis=1), axis=0).ravel()
    far, near = (decibels(sphere(hertz, distance, 0) / sphere(hertz, distance, 180))
                 for distance in (1, 0.2))
    print(f"gained {gained.round(2)}, out by {np.abs(gained - near + far).max():.2f} dB")
    assert gained == pytest.approx(near - far, abs=1.5)


def test_the_correction_follows_the_sphere_at_each_ear_in_every_band(render):
    angles, distances = [0, 45, 90, 125, 180], [1, 0.6, 0.3, 0.2]
    hertz = np.array([125, 250, 500, 1000, 2000, 4000, 8000])
    heard = render.responses([(90 - angle, 0, distance) for angle in angles
                              for distance in distances])
    levels = band_levels(heard[:, RIGHT], 48000, hertz).reshape(5, 4, -1)
    wanted = decibels([[sphere(hertz, distance, angle) for distance in distances]
                       for angle in angles])
    error = np.abs(levels - levels[:, :1] - wanted + wanted[:, :1]).max()
    print(f"{error:.2f} dB")
    assert error < 1.5


def test_the_level_is_bounded_on_the_way_into_the_head_and_near_0_turns_it_off(render):
    places = [(90, 0, distance) for distance in (1, 0.3, 0.15, 0.12, 0.1, 0.05, 0)]
    levels = band_levels(render.responses(places), 48000)
    assert (levels[:, RIGHT] - levels[0, RIGHT]).max() < 10
    plain = render.responses(places[:5], "/binaural/near 0")
    assert plain == pytest.approx(plain[[0] * 5], abs=1e-6)


def marked_set(path, shells):
    """The left ear's gain tells the distance, and the right ear's the direction."""
    positions = [[-azimuth, elevation, distance] for distance, places in shells.items()
                 for azimuth, elevation in places]
    responses = np.zeros((len(positions), 2, 16))
    responses[..., 0] = [[1 / distance, 2 + unit_vector(-azimuth, elevation) @ [0.5, 0.3, 0.2]]
                         for azimuth, elevation, distance in positions]
    return f"/binaural/hrtf {write_sofa(path, positions, responses / 8)}"


def grid(step, turned=0):
    return [(azimuth + turned, elevation) for azimuth in range(0, 360, step)
            for elevation in range(-60, 61, step)] + [(0, 90), (0, -90)]


@pytest.mark.parametrize("middle", [grid(30), grid(20, turned=7)], ids=["one grid", "two grids"])
def test_several_distances_are_interpolated_in_tetrahedra(render, tmp_path, middle):
    setting = marked_set(tmp_path / "h.sofa", {0.25: grid(30), 0.5: middle, 1.5: grid(30)})
    places = np.random.default_rng(2).uniform([-180, -50, 0.25], [180, 50, 2], (40, 3))
    heard = render.responses(places, RAW, NO_AIR, "/source/*/rolloff 0", setting, frames=512)
    gains = 8 * heard.sum(-1)
    assert gains[:, LEFT] == pytest.approx(1 / np.minimum(places[:, 2], 1.5), rel=0.005)
    assert gains[:, RIGHT] == pytest.approx(2 + unit_vector(*places.T[:2]) @ [0.5, 0.3, 0.2],
                                            abs=0.05)


def test_no_tetrahedron_has_a_step_at_its_faces(render, tmp_path):
    positions = [[azimuth, elevation, distance] for azimuth, elevation in grid(30)
                 for distance in (0.3, 0.5, 1)]
    responses = np.zeros((len(positions), 2, 16))
    responses[..., 0] = np.random.default_rng(4).uniform(0.2, 1, (len(positions), 2))
    path = write_sofa(tmp_path / "h.sofa", positions, responses)
    heard = render.responses(np.linspace([10, -20, 1], [70, 25, 0.3], 300), RAW,
                             f"/binaural/hrtf {path}", frames=384)
    assert np.abs(np.diff(heard.sum(-1), axis=0)).max() < 0.02


def test_the_distance_law_in_a_set_is_not_applied_twice(render, tmp_path):
    positions = np.array([[azimuth, elevation, distance] for azimuth, elevation in grid(60)
                          for distance in (0.25, 1)])
    responses = np.zeros((len(positions), 2, 16))
    responses[..., 0] = 1 / positions[:, 2:]
    path = write_sofa(tmp_path / "h.sofa", positions, responses)
    heard = render.responses([(40, 0, 1), (40, 0, 0.5), (40, 0, 0.25)], f"/binaural/hrtf {path}")
    assert band_levels(heard, 48000, [500, 2000, 8000]) == pytest.approx(-3.01, abs=0.1)


def test_a_pku_folder_has_its_distances(render, tmp_path):
    heard = render.responses([(30, 0, 1), (30, 0, 0.2), (30, 0, 1 / 3)], RAW,
                             f"/binaural/hrtf {hrtf_sets.write_pku(tmp_path / 'pku')}")
    levels = band_levels(heard, 48000)
    assert (levels[1] - levels[0]).T == pytest.approx(np.tile([-12.04, 0], (20, 1)), abs=0.05)
    assert (levels[2] - levels[0]).mean(-1) == pytest.approx([decibels(0.625), 0], abs=0.5)


@pytest.mark.parametrize("layout, settings", [
    ("headphones", []), ("headphones", ["/source/*/method ambisonic"]),
    ("quad", ["/headphones/mode sources"])])
@pytest.mark.parametrize("angles", [(40, 0, 0), (0, 35, 0), (0, 0, -50), (-130, 20, 65)])
def test_turning_the_head_is_turning_the_scene_the_other_way(render, layout, settings, angles):
    points = np.array([[0, 1, 0], [0.2, 0.1, 0.1], [-1.5, -1, 0.5], [0.3, -0.5, -0.4]])
    yaw, pitch, roll = angles
    head = Rotation.from_euler("ZXY", [-yaw, pitch, roll], degrees=True)

    def heard(places, *more):
        moves = [f"/source/{n}/xyz {x} {y} {z}" for n, (x, y, z) in enumerate(places, 1)]
        return render.responses([(0, 0)] * 4, *settings, *moves, *more, layout=layout,
                                options=("--bus", "headphones"))

    turned = heard(points, f"/listener/ypr {yaw} {pitch} {roll}")
    assert np.abs(turned).max() > 0.1
    assert largest_error(turned, heard(head.inv().apply(points))) <= 1e-4
