FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --include=dev --ignore-scripts
COPY tsconfig.json vite.config.js ./
COPY scripts scripts
COPY src src
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY yang yang
COPY openapi openapi
COPY examples examples
COPY scripts/health-check.mjs scripts/
RUN mkdir -p /data && chown node:node /data
USER node
VOLUME /data
EXPOSE 8443
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s CMD ["node", "scripts/health-check.mjs", "8443"]
# Words after the image's name are further options of `serve`, such as --yang /models.
ENTRYPOINT ["node", "dist/cli/main.js", "serve", "--listen", "0.0.0.0:8443", "--data-dir", "/data/store", "--certs", "/data/certs"]
