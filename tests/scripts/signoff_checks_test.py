#!/usr/bin/env python3
"""The sign-off's own checks fail when they should. A script stands in for glimu."""

import contextlib
import io
import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

SCRIPTS = Path(__file__).resolve().parents[2] / "scripts"
sys.path.insert(0, str(SCRIPTS))
sys.dont_write_bytecode = True

import mutants  # noqa: E402
import mutate  # noqa: E402


class WithStandIn(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def stand_in(self, shell: str) -> Path:
        glimu = self.folder / "glimu"
        glimu.write_text(f'#!/usr/bin/env bash\ncd "$(dirname "$0")"\n{shell}\n', "utf-8")
        glimu.chmod(0o755)
        return glimu


class EveryBinHit(WithStandIn):
    FULL = {"functional": {"hit": 2, "total": 2, "missed": []}}

    def sign_off(self, of_wide: object, step: str = "every configuration") -> tuple[int, str]:
        """Every configuration but `wide` reports full coverage."""
        for name, coverage in (("others", self.FULL), ("wide", of_wide)):
            (self.folder / name).write_text(json.dumps({"coverage": coverage}), "utf-8")
        self.stand_in(
            'out=${*: -1} report=others; [[ $out == */wide ]] && report=wide\n'
            'mkdir -p "$out" && cp $report "$out/results.json"'
        )
        command = [str(SCRIPTS / "signoff.sh"), str(self.folder), "1", step]
        result = subprocess.run(command, capture_output=True, text=True)
        return result.returncode, result.stderr

    def test_full_coverage_passes(self) -> None:
        self.assertEqual(self.sign_off(self.FULL), (0, ""))

    def test_a_missed_bin_fails_and_is_named(self) -> None:
        coverage = {"functional": {"hit": 1, "total": 2, "missed": ["functional/a bin"]}}
        message = "wide: these bins were not hit:\n  functional/a bin\n"
        self.assertEqual(self.sign_off(coverage), (1, message))

    def test_a_run_without_coverage_fails(self) -> None:
        self.assertEqual(self.sign_off({}), (1, "wide: no functional coverage was measured\n"))

    def test_a_misspelt_step_does_not_pass(self) -> None:
        self.assertEqual(self.sign_off(self.FULL, "every config")[0], 2)


class Kills(WithStandIn):
    def kills(self, *runs: list[str], message: str = "") -> bool:
        """Each regression reports the statuses of the next run, or else of the last."""
        lines = []
        for statuses in runs:
            cases = [{"status": status, "message": message} for status in statuses]
            lines.append(f"{int(set(statuses) != {'passed'})} {json.dumps({'cases': cases})}\n")
        (self.folder / "runs").write_text("".join(lines), "utf-8")
        glimu = self.stand_in(
            'read -r status report <runs; sed -i \'1{$!d}\' runs; echo "$report"; exit "$status"'
        )
        return mutate.regression_kills([glimu], 7)

    def test_a_mutant_survives_if_every_case_passes(self) -> None:
        self.assertFalse(self.kills(["passed", "passed"]))

    def test_a_failed_case_kills(self) -> None:
        self.assertTrue(self.kills(["passed", "failed", "missing"]))

    def test_the_drivers_refusal_kills(self) -> None:
        for message in (
            "the RTL is not a glimu of version 1: it has ID 0x0, version 1 and parameters 0x0",
            "the RTL is not a glimu_pipeline: it has sizes 0x0 and precision 0x0",
        ):
            self.assertTrue(self.kills(["error", "missing"], message=message))

    def test_no_other_ending_kills(self) -> None:
        for status in ("timeout", "crashed", "missing", "error"):
            with self.subTest(status), self.assertRaisesRegex(SystemExit, f"mutant 7.*1 {status}"):
                self.kills(["passed", status], message="cannot load the RTL")

    def test_a_regression_that_dies_does_not_kill(self) -> None:
        with self.assertRaisesRegex(SystemExit, "no cases"):
            mutate.regression_kills([self.stand_in("echo FAILED; exit 139")], 7)

    def test_the_second_try_decides_after_a_timeout(self) -> None:
        self.assertFalse(self.kills(["timeout"], ["passed"]))
        self.assertTrue(self.kills(["timeout"], ["failed"]))


@mock.patch.dict(mutants.ARGUMENTS, glimu_top=("inv bit . of a",))
class Arguments(unittest.TestCase):
    def conclude(self, *verdicts: tuple[str, str]) -> tuple[int, str]:
        errors = io.StringIO()
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(errors):
            return mutate.conclude("glimu_top", len(verdicts), verdicts), errors.getvalue()

    def test_an_argument_for_an_equivalent_mutant_passes(self) -> None:
        # Whether ABC finishes its proof in time depends on the machine.
        for verdict in ("argued", "equivalent"):
            self.assertEqual(self.conclude(("inv bit 0 of a", verdict)), (0, ""))

    def test_an_argument_that_matches_no_mutant_fails(self) -> None:
        status, errors = self.conclude(("inv bit 0 of b", "killed"))
        self.assertEqual(status, 1)
        self.assertIn("matches no mutant: inv bit . of a", errors)

    def test_an_argument_for_a_killed_mutant_fails(self) -> None:
        status, errors = self.conclude(("inv bit 0 of a", "argued"), ("inv bit 1 of a", "killed"))
        self.assertEqual(status, 1)
        self.assertIn("was killed: inv bit 1 of a", errors)

    def test_a_survivor_fails(self) -> None:
        status, _ = self.conclude(("inv bit 0 of a", "argued"), ("inv bit 0 of b", "SURVIVED"))
        self.assertEqual(status, 1)


if __name__ == "__main__":
    unittest.main()
