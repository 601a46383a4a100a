# The worker. Build it from the repository's root: docker build -f deploy/Dockerfile -t closeout .
FROM python:3.12-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/closeout && /opt/closeout/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.12-slim
RUN useradd --system --uid 10001 --create-home closeout
COPY --from=build /opt/closeout /opt/closeout
ENV PATH=/opt/closeout/bin:$PATH PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/closeout
# It needs CLOSEOUT_TEMPORAL_ADDRESS, and either CLOSEOUT_DATABASE_URL or a volume at CLOSEOUT_HOME.
CMD ["python", "-m", "worker"]
