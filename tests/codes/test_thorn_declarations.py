"""What Cactus makes each thorn declare for itself, and what the stand-ins do not read."""

import re
import subprocess

import pytest

from codes.thorns import THORNS, defaults_of
from support.program import BUILD, ROOT

ONLY_IN_PUNCTURED = {"schedule_in_ADMBase_InitialData", "electric_field", "magnetic_field",
                     "vector_potential", "zeroed_fields"}


def text_of(thorn, name):
    return (THORNS / thorn / name).read_text()


def ranges_of(thorn):
    """The values that each parameter allows, also one that the thorn extends."""
    blocks = re.findall(r"^(?:EXTENDS )?[A-Z]+ (\w+)[^\n]*\n{([^}]*)}",
                        text_of(thorn, "param.ccl"), re.M)
    return {name: re.findall(r'^ *"?(.+?)"? +:: ', block, re.M) for name, block in blocks}


def symbols_of(thorn):
    sources = text_of(thorn, "src/make.code.defn").split()[2:]
    folder = BUILD / THORNS.relative_to(ROOT) / thorn / "src"
    objects = [(folder / name).with_suffix(".o") for name in sources]
    listing = subprocess.run(["nm", "-g", "--defined-only", *objects], capture_output=True,
                             text=True, check=True).stdout
    return set(re.findall(r"^[0-9a-f]+ [A-Z] (\w+)$", listing, re.M))


@pytest.mark.parametrize("thorn", ["Punctured", "PuncturedX"])
def test_the_stand_in_declares_only_parameters_that_the_thorn_has(thorn):
    header = (ROOT / "tests" / "codes" / "cactus" / "cctk_Parameters.h").read_text()
    if thorn == "PuncturedX":
        header = re.sub(r"#define OWN_TEXTS.*", "", header)
    shared = re.findall(r"^(?:USES|EXTENDS) \w+ (\w+)", text_of(thorn, "param.ccl"), re.M)
    assert set(re.findall(r"X\((\w+)\)", header)) <= {*defaults_of(thorn), *shared}


@pytest.mark.parametrize("read", [defaults_of, ranges_of])
def test_the_thorns_agree_on_their_parameters(read):
    assert read("PuncturedX") == {name: value for name, value in read("Punctured").items()
                                  if name not in ONLY_IN_PUNCTURED}


def test_the_thorns_allow_the_tolerances_that_the_library_does():
    header = (ROOT / "core" / "include" / "puncture.h").read_text()
    limits = re.findall(r"#define PUNC_M(?:IN|AX)_TOLERANCE (\S+)", header)
    allowed = ranges_of("Punctured")["tolerance"][1].split(":")
    assert list(map(float, allowed)) == list(map(float, limits))


def test_puncturedx_declares_that_it_writes_the_lapse_for_just_its_own_lapses():
    condition, ours, others = re.search(
        r"if \((CCTK_Equals\(initial_lapse[^{]*){([^}]*)}[^}]*}\s*else\s*{([^}]*)}",
        text_of("PuncturedX", "schedule.ccl")).groups()
    assert re.findall(r'"(.*?)"', condition) == ranges_of("PuncturedX")["initial_lapse"]
    assert "ADMBaseX::lapse" in ours and "ADMBaseX::lapse" not in others


@pytest.mark.parametrize("thorn", ["Punctured", "PuncturedX"])
def test_every_scheduled_routine_exists(thorn):
    routines = set(re.findall(r"SCHEDULE (?!GROUP)(\w+)", text_of(thorn, "schedule.ccl")))
    assert routines and routines <= symbols_of(thorn)


def test_one_executable_can_hold_both_thorns():
    assert not symbols_of("Punctured") & symbols_of("PuncturedX")
