#!/bin/sh
# Makes Debian packages in the current folder, from an installation that `make deb` has staged in STAGE/echelon.
# Usage: deb.sh STAGE VERSION LIBRARY...   where each LIBRARY is the file name of one that is loaded on demand.
set -eu
umask 022

output=$PWD
cd "$1"
version=$2
shift 2
architecture=$(dpkg --print-architecture)
maintainer="${DEBFULLNAME:-The Echelon authors} <${DEBEMAIL:-nobody@echelon.invalid}>"

# The packages that hold the libraries which these programs are linked with.
depends_of() {
    dpkg-shlibdeps --warnings=0 -O "$@" >substvars
    sed -n 's/^shlibs:Depends=//p' substvars
}

# dpkg-shlibdeps cannot see what dlopen will load, so it is shown a program that is linked with all of that.
link_stand_in() {
    echo 'int main(void) { return 0; }' >stand-in.c
    # shellcheck disable=SC2046,SC2086 # one word for each flag
    ${CC:-cc} ${LDFLAGS-} stand-in.c -o stand-in/program -Wl,--no-as-needed $(printf ' -l:%s' "$@")
}

write_notices() {
    mkdir -p "$1/usr/share/doc/$1"
    cp echelon/usr/share/doc/echelon/LICENSE "$1/usr/share/doc/$1/copyright"
    printf '%s (%s) unstable; urgency=medium\n\n  * Built from the sources of this version.\n\n -- %s  %s\n' \
        "$1" "$version" "$maintainer" "$(date -R -u -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}")" |
        gzip -9n >"$1/usr/share/doc/$1/changelog.gz"
}

# Takes the package's name, and the rest of its control file on standard input.
build_package() {
    fields=$(cat)
    write_notices "$1"
    strip --remove-section=.comment --remove-section=.note "$1"/usr/bin/*
    size=$(du -sk --apparent-size "$1" | cut -f 1)
    (cd "$1" && find usr -type f -exec md5sum {} + | sort -k 2) >"$1/DEBIAN/md5sums"
    cat >"$1/DEBIAN/control" <<END
Package: $1
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $size
Section: math
Priority: optional
$fields
END
    chmod -R u+w,go=rX,a-s "$1"
    dpkg-deb --root-owner-group --build "$1" "$output/$1_${version}_$architecture.deb"
}

# dpkg-shlibdeps expects a source package, and each program in a binary package.
mkdir -p debian echelon/DEBIAN echelon-mpi/DEBIAN stand-in/DEBIAN
touch debian/control
gzip -9n echelon/usr/share/man/man1/echelon.1

# A package of its own keeps MPI out of the main one's dependencies.
if [ -e echelon/usr/bin/echelon-mpi ]; then
    mkdir -p echelon-mpi/usr/bin echelon-mpi/usr/share/man/man1
    mv echelon/usr/bin/echelon-mpi echelon-mpi/usr/bin
    ln -s echelon.1.gz echelon-mpi/usr/share/man/man1/echelon-mpi.1.gz
    depends=$(depends_of echelon-mpi/usr/bin/echelon-mpi)
    build_package echelon-mpi <<END
Depends: echelon (= $version), $depends
Recommends: openmpi-bin
Description: modelling language for optimisation, on clusters
 The echelon-mpi command spreads Echelon's sweeps, efficient frontiers and
 wait-and-see problems over the ranks of an MPI job.
END
fi

# Python leaves its compiled files beside the package's, and dpkg removes only what it installed.
printf '#!/bin/sh\nset -e\nrm -rf /usr/lib/python3/dist-packages/echelon/__pycache__\n' >echelon/DEBIAN/prerm
chmod +x echelon/DEBIAN/prerm

strip --strip-unneeded echelon/usr/libexec/echelon/*.so
link_stand_in "$@"
depends=$(depends_of echelon/usr/bin/echelon echelon/usr/libexec/echelon/*.so stand-in/program)
build_package echelon <<END
Depends: $depends
Suggests: python3 (>= 3.10), python3-pandas
Description: modelling language for optimisation, with games and uncertainty
 Echelon is GNU MathProg, plus leaders and followers, scenarios, and robust and
 fuzzy data. It reformulates a model, solves it with CBC, Clp and Ipopt, and
 checks the answer on the model as written. A Python package comes with it.
END
