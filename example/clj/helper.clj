(ns helper
  (:require [clojure.string :as str]))

(defn image
  "The full name of a container image."
  [registry app version]
  (format "%s/%s:%s" registry (str/lower-case app) version))

(defn jdbc-url [{:keys [host port name]}]
  (str "jdbc:postgresql://" host ":" port "/" name))
