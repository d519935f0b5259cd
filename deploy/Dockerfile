# One image for Flink's processes and for the wisense command.
#   mvn package && docker build -t wisense:0.2.0 deploy
FROM flink:2.2.1-java17

ARG VERSION=0.2.0
ADD target/wisense-${VERSION}.tar.gz /opt/

# A new volume on /var/lib/wisense takes over the folder's owner.
RUN ln -s /opt/wisense-${VERSION}/bin/wisense /usr/local/bin/wisense \
 && install -D -m 644 /opt/wisense-${VERSION}/flink/wisense-job.jar /opt/flink/usrlib/wisense-job.jar \
 && install -d -o flink -g flink /var/lib/wisense

USER flink
