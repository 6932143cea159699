# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Malformed requests through the KMS ioctls.
# kernel: uml
# chips: bt459 bt445 bt468x3 bt458 bt481a
# timeout: 1800

load_board drm
run kms-fuzz "$(stress_size 1000 10000)" "$SEED"
