"""Installs conda-forge's Python into a folder. Rattler is a conda client that pip can install."""

import asyncio
import sys

import rattler


async def install(folder):
    machine = rattler.VirtualPackage.detect()
    packages = await rattler.solve(["conda-forge"], ["python=3.13", "pip"], virtual_packages=machine)
    await rattler.install(packages, folder, show_progress=False)


if __name__ == "__main__":
    asyncio.run(install(sys.argv[1]))
