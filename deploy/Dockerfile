# One image for the worker, the desk and the command line.
# Build it from the repository's root: docker build -f deploy/Dockerfile -t closeout:0.1.0 .
FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/closeout && /opt/closeout/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim
RUN groupadd --gid 10001 closeout && useradd --uid 10001 --gid 10001 --create-home closeout
COPY --from=build /opt/closeout /opt/closeout
ENV PATH=/opt/closeout/bin:$PATH PYTHONUNBUFFERED=1
USER 10001:10001
WORKDIR /home/closeout
EXPOSE 8000
# The worker needs CLOSEOUT_TEMPORAL_ADDRESS and CLOSEOUT_DATABASE_URL. The desk is: closeout desk
CMD ["python", "-m", "worker"]
