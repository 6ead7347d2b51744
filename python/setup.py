"""Builds the Java program with Maven, and puts its jars inside the package."""
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent


def bundle(package: Path) -> None:
    """Fills a package's folder "java". A source archive has no Java sources, and brings that folder along."""
    folder = package / "java"
    shutil.rmtree(folder, ignore_errors=True)
    if not (CHECKOUT / "tasep-cli" / "pom.xml").is_file():
        if not (HERE / "tasep" / "java").is_dir():
            raise SystemExit(
                "tasep: the Java sources are missing; build from the folder python of a whole clone"
            )
        shutil.copytree(HERE / "tasep" / "java", folder)
        return
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "tasep: building needs Maven and a JDK of version 17 or later; a wheel needs neither"
        )
    jars = CHECKOUT / "tasep-cli" / "target" / "lib"
    shutil.rmtree(jars, ignore_errors=True)
    command = [maven, "-B", "-q", "-pl", "tasep-cli", "-am", "-Dmaven.test.skip", "-Dquick", "package"]
    if subprocess.run(command, cwd=CHECKOUT).returncode != 0:
        raise SystemExit("tasep: Maven failed, as it says above; building needs a JDK of version 17 or later")
    shutil.copytree(jars, folder)
    shutil.copy(CHECKOUT / "tasep-cli" / "src" / "main" / "dist" / "conf" / "jvm.options", folder)
    shutil.copy(CHECKOUT / "LICENSE", folder)


class BuildWithJars(build_py):
    def run(self) -> None:
        super().run()
        bundle(Path(self.build_lib) / "tasep")


class SourcesWithJars(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        bundle(Path(base_dir) / "tasep")


setup(cmdclass={"build_py": BuildWithJars, "sdist": SourcesWithJars})
