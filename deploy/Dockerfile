# Build from the top of the repository: docker build -f deploy/Dockerfile -t clustersolver .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.Build.props Directory.Build.targets Directory.Packages.props .editorconfig ./
COPY protos protos
COPY src src
RUN dotnet publish src/ClusterSolver.Cli --configuration Release --output published

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /source/published /app
ENV PATH=/app:$PATH
# 1654 is the base image's user without privileges. A number lets Kubernetes see that it is not root.
RUN install -d -o 1654 -g 1654 /data
USER 1654:1654
WORKDIR /data
EXPOSE 7411 7412
ENTRYPOINT ["clustersolver"]
CMD ["coordinator", "--with-worker", "--listen", "http://0.0.0.0:7411", "--web", "http://0.0.0.0:7412", "--data", "/data"]
