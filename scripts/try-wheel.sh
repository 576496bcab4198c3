#!/bin/sh
# Installs the Python package into empty environments outside the checkout, and uses it there: from
# the wheel with no Rust on the path, and from the last commit by its git URL.
#
#   try-wheel.sh [wheel] [git]
set -eu
cd "$(dirname "$0")/.."
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for way in ${*:-wheel git}; do
    python3 -m venv "$scratch/$way"
    if [ "$way" = wheel ]; then
        make wheel
        "$scratch/$way/bin/pip" install --quiet --no-index --find-links dist slotsat
    else
        "$scratch/$way/bin/pip" install --quiet "git+file://$root"
    fi
    cp -r examples "$scratch/$way-examples"
    (
        cd "$scratch/$way-examples"
        unset PYTHONPATH
        PATH=$scratch/$way/bin
        for example in roster.py job_shop.py exams.py; do python "$example" >/dev/null; done
        python -c 'import slotsat; print(slotsat.solve("campus.xml", time_limit=3, output="t.xml"))'
        slotsat check campus.xml t.xml
        slotsat compare department.xml --amo ladder,pairwise --time-limit 1
    )
done
