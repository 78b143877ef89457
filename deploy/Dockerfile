# From the repository's root: docker build --file deploy/Dockerfile --tag tailrace .
FROM python:3.11-slim-bookworm AS build
WORKDIR /source
# The brackets make constraints.txt a pattern, which may match nothing.
COPY pyproject.toml README.md constraints.tx[t] ./
COPY streams streams
RUN touch constraints.txt \
    && python -m venv /opt/tailrace \
    && /opt/tailrace/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim-bookworm
# A new volume takes its owner from the folder that it is mounted on.
RUN groupadd --gid 10001 tailrace \
    && useradd --no-log-init --uid 10001 --gid 10001 --home-dir /var/lib/tailrace tailrace \
    && install --directory --owner 10001 --group 10001 /var/lib/tailrace/archive
COPY --from=build /opt/tailrace /opt/tailrace
ENV PATH=/opt/tailrace/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    TAILRACE_ARCHIVE=/var/lib/tailrace/archive
USER 10001:10001
WORKDIR /var/lib/tailrace
ENTRYPOINT ["tailrace"]
CMD ["worker"]
