import re
import subprocess
import sys

from conftest import ROOT

PROJECT = """
cmake_minimum_required(VERSION 3.22)
project(planner CXX)
find_package(paretio 0.1 REQUIRED)
add_executable(planner library.cpp)
add_library(plugin SHARED library.cpp)
target_link_libraries(planner PRIVATE paretio::paretio)
target_link_libraries(plugin PRIVATE paretio::paretio)
"""


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_a_project_outside_the_tree_finds_the_installed_library(tmp_path):
    run("cmake", "--install", ROOT / "build", "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved")
    (tmp_path / "CMakeLists.txt").write_text(PROJECT)
    (tmp_path / "library.cpp").write_text((ROOT / "examples" / "library.cpp").read_text())
    run("cmake", "-G", "Ninja", "-S", tmp_path, "-B", tmp_path / "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path / "build")
    assert "margin 60/49, waste 24" in run(tmp_path / "build" / "planner")
    assert "paretio 0." in run(prefix / "bin" / "paretio", "--version")


def test_the_wheel_runs_in_a_bare_environment(tmp_path):
    (wheel,) = (ROOT / "build" / "wheel").glob("paretio-*.whl")
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "bare")
    python = tmp_path / "bare" / "bin" / "python"
    run(sys.executable, "-m", "pip", "--python", python, "install", wheel)
    run(python, "-I", ROOT / "tests" / "install" / "bare_environment.py")


def test_the_install_page_lists_the_packages_of_the_build():
    def packages(pattern, file):
        return set(re.search(pattern, (ROOT / file).read_text(), re.DOTALL)[1].replace("\\", "").split())

    built_with = packages(r"install_packages (g\+\+.*?)\n  local", "dev") - {"libgtest-dev", "ccache"}
    assert packages(r"apt-get install (.*?[^\\])\n", "docs/install.md") == built_with | {
        "git",
        "ca-certificates",
        "python3-dev",
        "python3-venv",
    }
