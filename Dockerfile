ARG BASE=debian:bookworm-slim

FROM $BASE AS build
WORKDIR /source
COPY .ci/install .ci/
COPY .ci/packages/build*.txt .ci/packages/
RUN .ci/install build
COPY . .
RUN make -j"$(nproc)" install PREFIX=/usr/local DESTDIR=/staged && strip /staged/usr/local/bin/punctured

FROM $BASE
RUN apt-get update && \
    DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
        ca-certificates curl libcurl4 libhdf5-103-1 libjansson4 libmicrohttpd12 \
        libsodium23 libsqlite3-0 && \
    rm -rf /var/lib/apt/lists/* && \
    useradd --uid 10001 --user-group --home-dir /data --shell /usr/sbin/nologin punctured && \
    install -d -o punctured -g punctured -m 700 /data
COPY --from=build /staged/usr/local/bin/punctured /usr/local/bin/
COPY --from=build /source/LICENSE /source/packaging/NOTICE /usr/local/share/doc/punctured/

# Asked to listen beyond loopback, the daemon creates an admin token and prints it once.
ENV PUNCTURED_DATA=/data PUNCTURED_LISTEN=0.0.0.0:8787
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8787

# With TLS the certificate names the host and not 127.0.0.1, so it is not checked here.
HEALTHCHECK --interval=30s --timeout=5s --start-period=10s \
    CMD curl --fail --silent --show-error --insecure --noproxy '*' \
        "http${PUNCTURED_TLS_CERT:+s}://127.0.0.1:${PUNCTURED_LISTEN##*:}/healthz" || exit 1

ENTRYPOINT ["punctured"]
CMD ["serve"]
