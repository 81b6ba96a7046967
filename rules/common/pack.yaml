# What every pack builds on. It holds no rule of its own. A later pack replaces a formula by giving one of the same name.
standard: meterlint
title: Dimensions, flow equation and pipe run, shared by all packs
