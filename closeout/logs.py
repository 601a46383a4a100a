"""Structured logs on standard error: text at a terminal, and JSON lines anywhere else."""

import logging
import sys

import structlog

from closeout.settings import Settings


def configure_logs(settings: Settings, level: str = "info") -> None:
    """Libraries' warnings go the same way. `level` applies unless CLOSEOUT_LOG_LEVEL is set."""
    as_text = settings.log_format == "text" or (settings.log_format == "auto" and sys.stderr.isatty())
    stamped: list[structlog.typing.Processor] = [
        structlog.processors.add_log_level,
        structlog.processors.TimeStamper(fmt="iso", utc=True),
        structlog.processors.format_exc_info,
    ]
    renderer = (
        structlog.dev.ConsoleRenderer(colors=sys.stderr.isatty()) if as_text else structlog.processors.JSONRenderer()
    )
    structlog.configure(
        processors=[*stamped, renderer],
        wrapper_class=structlog.make_filtering_bound_logger(settings.log_level or level),
        logger_factory=lambda *_: structlog.WriteLogger(sys.stderr),
    )
    handler = logging.StreamHandler(sys.stderr)
    facts = structlog.stdlib.ExtraAdder(allow=("default", "record", "clause"))
    handler.setFormatter(structlog.stdlib.ProcessorFormatter(processor=renderer, foreign_pre_chain=[facts, *stamped]))
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger("closeout").setLevel((settings.log_level or level).upper())
