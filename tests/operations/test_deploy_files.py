"""deploy/ against the published schemas, which ship inside check-jsonschema and kubernetes-validate."""

import os
import re
import subprocess
import sys
import tomllib

import kubernetes_validate
import pytest
import typer
import yaml

from closeout import __version__
from closeout.post.settings import PostSettings
from closeout.settings import Settings
from desk.cli import build_app
from desk.web.settings import DeskSettings
from tests.operations.cluster import POSTGRES, ROOT

DEPLOY = ROOT / "deploy"
COMPOSE = DEPLOY / "compose/compose.yaml"
SERVICES = yaml.safe_load(COMPOSE.read_text())["services"]
KUSTOMIZATION = yaml.safe_load((DEPLOY / "kubernetes/kustomization.yaml").read_text())
MANIFESTS = [
    manifest
    for name in KUSTOMIZATION["resources"]
    for manifest in yaml.safe_load_all((DEPLOY / "kubernetes" / name).read_text())
]
PODS = [manifest["spec"]["template"]["spec"] for manifest in MANIFESTS if manifest["kind"] == "Deployment"]
CONTAINERS = [container for pod in PODS for container in pod["containers"]]
SETTINGS = {f"CLOSEOUT_{name.upper()}" for kind in (Settings, DeskSettings, PostSettings) for name in kind.model_fields}


def test_compose_fits_its_schema_and_mounts_files_that_exist():
    subprocess.run(
        [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE], check=True
    )
    mounted = [volume.split(":")[0] for service in SERVICES.values() for volume in service.get("volumes", ())]
    assert all((COMPOSE.parent / path).is_file() for path in mounted if path.startswith("."))


@pytest.mark.parametrize("version", ["1.30", "1.35"])
def test_kubernetes_manifests_fit_their_schemas(version):
    for manifest in MANIFESTS:
        kubernetes_validate.validate(manifest, version, strict=True)


def test_no_password_has_a_default_and_only_loopback_is_published():
    environment = [item for service in SERVICES.values() for item in service["environment"].items()]
    secrets = [value for name, value in environment if re.search("PASSWORD|PWD", name)]
    assert secrets
    assert all(re.fullmatch(r"\$\{\w+:\?.+\}", value) for value in secrets)
    assert all(port.startswith("127.0.0.1:") for service in SERVICES.values() for port in service.get("ports", ()))
    assert "Secret" not in {manifest["kind"] for manifest in MANIFESTS}


def test_every_pod_has_probes_and_runs_as_the_image_s_own_user():
    (user,) = re.findall(r"^USER (\d+)", (DEPLOY / "Dockerfile").read_text(), re.MULTILINE)
    assert {pod["securityContext"]["runAsUser"] for pod in PODS} == {int(user)} != {0}
    for container in CONTAINERS:
        assert {"readinessProbe", "livenessProbe"} <= container.keys()
        assert container["securityContext"]["readOnlyRootFilesystem"]


def test_the_image_is_this_release_and_its_build_has_what_the_wheel_needs():
    assert (
        SERVICES["worker"]["image"] == f"closeout:{KUSTOMIZATION['images'][0]['newTag']}" == f"closeout:{__version__}"
    )
    wheel = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]["targets"]["wheel"]
    let_in = {line[1:] for line in (ROOT / ".dockerignore").read_text().splitlines() if line.startswith("!")}
    assert {*wheel["only-include"], *wheel["force-include"]} <= let_in


def test_every_command_and_setting_that_is_used_exists():
    commands = [each.get("command", []) for each in (*SERVICES.values(), *CONTAINERS)]
    commands += [each["livenessProbe"].get("exec", {}).get("command", []) for each in CONTAINERS]
    known = typer.main.get_command(build_app()).commands
    for _, name, *arguments in (command for command in commands if command[:1] == ["closeout"]):
        known[name].make_context(name, arguments)
    configured = {*SERVICES["worker"]["environment"], *SERVICES["desk"]["environment"], *MANIFESTS[0]["data"]}
    assert configured - {"PGPASSWORD"} <= SETTINGS


def test_every_setting_is_documented():
    assert set(re.findall(r"CLOSEOUT_\w+", (ROOT / "docs/deployment.md").read_text())) >= SETTINGS


def test_the_database_script_keeps_the_two_roles_apart(postgres_server):
    passwords = {"CLOSEOUT_DB_PASSWORD": "it's; one", "TEMPORAL_DB_PASSWORD": "another"}
    psql = [POSTGRES / "psql", "--set=ON_ERROR_STOP=1", "--tuples-only", postgres_server.get_uri()]
    subprocess.run([*psql, "--file", COMPOSE.parent / "databases.sql"], env=os.environ | passwords, check=True)
    rights = (
        "SELECT has_database_privilege('closeout', 'closeout', 'CONNECT') "
        "AND NOT has_database_privilege('temporal', 'closeout', 'CONNECT')"
    )
    assert subprocess.check_output([*psql, "--command", rights], text=True).strip() == "t"
