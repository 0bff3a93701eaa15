/* What routers, collectors and labs keep beside a configuration, and is not another router. */
#ifndef SRKIT_INPUT_LEFTOVERS_H
#define SRKIT_INPUT_LEFTOVERS_H

#include "input/files.h"

/* Drops such files from those that a search of directories has found. Named files stay. */
void leftovers_drop(input_file_vec *files);

#endif
