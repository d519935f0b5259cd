# One image for Flink's processes and for the wisense command.
#   In a checkout:           mvn package && docker build -t wisense:0.3.0 deploy
#   In the unpacked archive: docker build -t wisense:0.3.0 -f deploy/Dockerfile --build-arg SOURCE=. .
FROM flink:2.2.1-java17

ARG VERSION=0.3.0
ARG SOURCE=target/wisense-${VERSION}.tar.gz

# Flink's image ends as the user flink, who may not write outside /opt/flink.
USER root
ADD ${SOURCE} /opt/wisense/

# An archive unpacks into a folder of its own. A new volume on /var/lib/wisense takes over its owner.
RUN home=/opt/wisense/wisense-${VERSION} \
 && { [ -d "$home" ] || home=/opt/wisense; } \
 && ln -s "$home/bin/wisense" /usr/local/bin/wisense \
 && install -D -m 644 "$home/flink/wisense-job.jar" /opt/flink/usrlib/wisense-job.jar \
 && install -d -o flink -g flink /var/lib/wisense

USER flink
