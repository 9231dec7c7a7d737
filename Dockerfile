FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN node scripts/bundle.mjs && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/bin bin
COPY --from=build /app/dist dist
RUN ln -s /app/bin/flintwire.cjs /usr/local/bin/flintwire && mkdir /data /files && chown node:node /data /files

USER node
WORKDIR /files
ENV FLINTWIRE_DATA_DIR=/data FLINTWIRE_ALLOW_PATH=/files FLINTWIRE_HOST=0.0.0.0
VOLUME /data
EXPOSE 5433 8433

# The check asks its own server, whose certificate need not name 127.0.0.1.
HEALTHCHECK --interval=10s --start-period=10s CMD ["node", "-e", "\
  const { FLINTWIRE_TLS_CERT: tls, FLINTWIRE_HTTP_PORT: port = 8433 } = process.env; \
  const address = { host: '127.0.0.1', port, path: '/health', rejectUnauthorized: false }; \
  require(tls ? 'https' : 'http').get(address, ({ statusCode }) => process.exit(statusCode === 200 ? 0 : 1));"]

ENTRYPOINT ["flintwire"]
CMD ["serve"]
