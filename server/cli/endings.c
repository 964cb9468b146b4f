#include "cli/endings.h"

#include "cli/options.h"

#include <string.h>

static const struct {
    const char *ending, *format;
} endings[] = {
    {".punc", "punc"},     {".bbh", "bbh"},   {".ini", "bbh"},   {".db", "sqlite"},
    {".sqlite", "sqlite"}, {".json", "json"}, {".npy", "npy"},   {".h5", "hdf5"},
    {".hdf5", "hdf5"},     {".vti", "vti"},   {".csv", "csv"},   {".tsv", "tsv"},
    {".txt", "txt"},       {".asc", "txt"},   {".npz", "npz"},   {".vtk", "vtk"},
    {".xlsx", "xlsx"},     {".xls", "xls"},   {".ods", "ods"},   {".xml", "xml"},
    {".yaml", "yaml"},     {".yml", "yaml"},  {".toml", "toml"}, {".par", "par"},
    {".sql", "sql"},       {".mat", "mat"},   {".nc", "netcdf"}, {".pdf", "pdf"},
    {".png", "png"},       {".html", "html"}, {".gz", "gzip"},   {".tgz", "gzip"},
    {".xz", "xz"},         {".bz2", "bzip2"}, {".zst", "zstd"},  {".zip", "zip"},
    {".tar", "tar"},       {".vthb", "vthb"}, {".svg", "svg"},
};

const char *ending_of(const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return dot && dot > name && dot[1] && !strchr("0123456789", dot[1]) ? dot : "";
}

const char *ending_format(const char *path)
{
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        if (strcasecmp(ending_of(path), endings[i].ending) == 0) {
            return endings[i].format;
        }
    }
    return NULL;
}

bool ending_check(const char *path, const char *format)
{
    const char *named = ending_format(path);
    const bool plain_text = named && strcmp(named, "txt") == 0 && strcmp(format, "bbh") == 0;
    if (!named || strcmp(named, format) == 0 || plain_text) {
        return true;
    }
    size_t own = 0;
    while (strcmp(endings[own].format, format) != 0) {
        own++;
    }
    return complain(false, "%s would not hold what %s means; end its name in %s", path,
                    ending_of(path), endings[own].ending);
}
